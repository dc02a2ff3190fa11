//! Whole-input matching beside `regex`, regex-automata's dense DFA, logos, re2c and Hyperscan.
//!
//! Arguments after `--` pick tables: `long`, `streams`, `edges`, `short`, `lines`, `size`, `cost`.

#[path = "../common/mod.rs"]
mod common;

mod chart;
mod cost;
mod inputs;
mod lines;
mod long;
mod native;
mod peers;
mod short;
mod size;

fn main() {
    let tables: [(&str, fn()); 7] = [
        ("long", long::long),
        ("streams", long::streams),
        ("edges", long::edges),
        ("short", short::short),
        ("lines", lines::lines),
        ("size", size::size),
        ("cost", cost::cost),
    ];
    tables.into_iter().filter(|(name, _)| common::selected(name)).for_each(|(_, table)| table());
}
