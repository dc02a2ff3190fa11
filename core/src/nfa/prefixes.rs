//! Alternations as tries.
//!
//! In `(w₁|…|wₙ)*`, every subset at the end of a word would hold the first state of all n words.
//! When the words share their prefixes, it holds one state for each first letter.

use regex_syntax::hir::{Hir, HirKind};

use super::builder::Builder;
use super::thompson::{Node, SetId};
use crate::error::Error;
use crate::ids::StateId;

impl Builder<'_> {
    pub fn share_prefixes(&mut self, branches: &[Hir], next: StateId) -> Result<StateId, Error> {
        // Each branch, as the sets that it reads first and the state that matches the rest.
        let mut words: Vec<(Vec<SetId>, StateId)> = Vec::with_capacity(branches.len());
        for branch in branches {
            let parts = match branch.kind() {
                HirKind::Concat(parts) => parts,
                _ => std::slice::from_ref(branch),
            };
            let mut sets = Vec::new();
            let spelled = parts.iter().take_while(|part| self.spell(part, &mut sets)).count();
            words.push((sets, self.sequence(&parts[spelled..], next)?));
        }
        words.sort_unstable();
        words.dedup();

        // `path[depth]` has the ways on from that long a prefix of the latest word.
        let mut path = vec![Vec::new()];
        let mut previous: &[SetId] = &[];
        for (sets, rest) in &words {
            let shared = sets.iter().zip(previous).take_while(|(a, b)| a == b).count();
            self.finish(&mut path, previous, shared)?;
            path.resize(sets.len() + 1, Vec::new());
            path[sets.len()].push(*rest);
            previous = sets;
        }
        self.finish(&mut path, previous, 0)?;
        self.choose(path.swap_remove(0))
    }

    /// Builds the states that lie beyond the first `kept` sets of `word`.
    fn finish(
        &mut self,
        path: &mut [Vec<StateId>],
        word: &[SetId],
        kept: usize,
    ) -> Result<(), Error> {
        for depth in (kept..word.len()).rev() {
            let target = self.choose(std::mem::take(&mut path[depth + 1]))?;
            path[depth].push(self.add(Node::Read(word[depth], target))?);
        }
        Ok(())
    }
}
