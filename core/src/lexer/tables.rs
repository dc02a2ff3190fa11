//! A lexer's tables, in which one token runs on into the next.

use nerode_runtime::internal::Kind;

use super::SKIP;
use crate::emit::Writer;
use crate::ids::StateId;
use crate::lower::Lowered;
use crate::symbols::{Alphabet, Unit};
use crate::table::Table;

/// The entries that a full table of bytes may have. Past that, states outgrow a byte or the cache.
const ALLOWANCE: usize = 16 * 1024;

/// The runtime tells these apart by ranges of numbers, so states are sorted by them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Plain,
    Skipping,
    SkippingAndOpening,
    Opening,
    Escape,
}

pub(super) fn write(
    alphabet: &Alphabet,
    minimal: &Table,
    start: StateId,
    token_kinds: usize,
) -> Vec<u8> {
    let mut machine = Lowered::new(alphabet, minimal, ALLOWANCE);
    let escape = machine.escape();
    let (table, start) = run_on(&machine.table, machine.number(start), escape);

    let role = |state: StateId| match (table.labels[state.index()] == Some(SKIP), state > start) {
        _ if Some(state) == escape => Role::Escape,
        (false, false) => Role::Plain,
        (true, false) => Role::Skipping,
        (true, true) => Role::SkippingAndOpening,
        (false, true) => Role::Opening,
    };
    let mut order = table.reachable(&[Lowered::DEAD, start]);
    order.sort_by_key(|&state| role(state));
    let number;
    (machine.table, number) = table.reordered(&order);

    let mut writer = Writer::new(Kind::Lexer);
    writer.machine(&machine);
    writer.u32(number[start.index()]);
    let outcomes =
        machine.table.labels.iter().map(|label| label.map_or(0, |label| label.index() as u32 + 1));
    writer.cells(&outcomes.collect::<Vec<_>>());
    for roles in
        [Role::SkippingAndOpening..=Role::Opening, Role::Skipping..=Role::SkippingAndOpening]
    {
        writer.usize(order.partition_point(|&state| role(state) < *roles.start()));
        writer.usize(order.iter().filter(|&&state| roles.contains(&role(state))).count());
    }
    writer.usize(token_kinds);
    writer.u32((alphabet.unit() == Unit::Char).into());
    writer.finish()
}

/// Adds a new start, and after it an opening copy of each state that a first byte leads to. A
/// state that accepts goes to one of those wherever it would have died.
fn run_on(table: &Table, start: StateId, escape: Option<StateId>) -> (Table, StateId) {
    let is_special = |state: StateId| state == Lowered::DEAD || Some(state) == escape;
    let mut opened: Vec<StateId> =
        table.row(start).iter().copied().filter(|&state| !is_special(state)).collect();
    opened.sort_unstable();
    opened.dedup();
    let copy = |&state: &StateId| {
        opened.binary_search(&state).map_or(state, |at| StateId::new(table.len() + 1 + at))
    };
    let opening_row: Vec<StateId> = table.row(start).iter().map(copy).collect();

    let mut running = Table::new(table.width);
    let add = |running: &mut Table, state: StateId| {
        let ends_token = |to: StateId| to == Lowered::DEAD && table.is_accepting(state);
        let row = table
            .row(state)
            .iter()
            .zip(&opening_row)
            .map(|(&to, &opening)| if ends_token(to) { opening } else { to });
        running.push(table.labels[state.index()], row);
    };
    table.states().for_each(|state| add(&mut running, state));
    running.push(None, opening_row.iter().copied());
    opened.iter().for_each(|&state| add(&mut running, state));
    (running, StateId::new(table.len()))
}
