//! The automaton that a word list is before it is minimized.

use nerode_core::{Automaton, Error, SymbolSet, Unit};

/// The tree of the prefixes of `words`, with states `t0`, `t1`, … in dictionary order.
pub fn trie(words: &[Vec<u8>], unit: Unit) -> Result<Automaton, Error> {
    let mut words: Vec<&Vec<u8>> = words.iter().collect();
    words.sort_unstable();
    let mut builder = Automaton::builder(unit);
    let root = builder.state("t0");
    builder.open(true).start(root);
    let mut states = 1;
    let mut path = vec![root];
    let mut previous = Vec::new();
    for word in words {
        let symbols: Vec<u32> = match unit {
            Unit::Byte => word.iter().copied().map(u32::from).collect(),
            _ => String::from_utf8_lossy(word).chars().map(u32::from).collect(),
        };
        let shared = symbols.iter().zip(&previous).take_while(|(a, b)| a == b).count();
        path.truncate(shared + 1);
        for (depth, &symbol) in symbols.iter().enumerate().skip(shared) {
            let next = builder.state(format!("t{states}"));
            builder.transition(path[depth], SymbolSet::from(symbol..=symbol), next);
            path.push(next);
            states += 1;
        }
        builder.accept(path[symbols.len()]);
        previous = symbols;
    }
    builder.build()
}
