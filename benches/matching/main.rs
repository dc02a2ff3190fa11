//! Whole-input matching beside `regex`, regex-automata's dense DFA, logos, re2c and Hyperscan.
//!
//! Arguments after `--` pick tables: `long`, `streams`, `edges`, `short`, `size`, `cost`.

#[path = "../common/mod.rs"]
mod common;

mod cost;
mod inputs;
mod long;
mod native;
mod peers;
mod short;
mod size;

fn main() {
    let tables: [(&str, fn()); 6] = [
        ("long", long::long),
        ("streams", long::streams),
        ("edges", long::edges),
        ("short", short::short),
        ("size", size::size),
        ("cost", cost::cost),
    ];
    tables.into_iter().filter(|(name, _)| common::selected(name)).for_each(|(_, table)| table());
}
