//! Limits on states, memory and work. All three follow from one option, and none reads the clock.

use crate::error::{Error, ErrorKind};

const DEFAULT_MAX_STATES: usize = 1_000_000;
/// Keeps state numbers, and offsets into tables, within 32 bits.
const HIGHEST_MAX_STATES: usize = 1 << 30;
const BYTES_PER_STATE: usize = 512;
const STEPS_PER_STATE: u64 = 400;

/// How large a job may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limits {
    pub max_states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_states: DEFAULT_MAX_STATES }
    }
}

impl Limits {
    pub fn new(max_states: usize) -> Self {
        Self { max_states: max_states.min(HIGHEST_MAX_STATES) }
    }

    /// The limits for a job on two automata.
    pub fn looser(self, other: Self) -> Self {
        Self { max_states: self.max_states.max(other.max_states) }
    }

    /// A fresh budget. `job` is the subject of its error messages, such as "the DFA".
    pub fn budget(self, job: &'static str) -> Budget {
        // A low limit on states is about states: it leaves memory and work as they were.
        let scale = self.max_states.max(DEFAULT_MAX_STATES);
        Budget {
            job,
            max_states: self.max_states,
            max_bytes: scale.saturating_mul(BYTES_PER_STATE),
            steps_left: scale as u64 * STEPS_PER_STATE,
        }
    }

    /// A budget for intermediate states, which a low limit on the DFA's states must not refuse.
    pub fn scaffolding(self, job: &'static str) -> Budget {
        Self::new(self.max_states.max(DEFAULT_MAX_STATES)).budget(job)
    }
}

/// What one job may still spend.
#[derive(Debug)]
pub(crate) struct Budget {
    job: &'static str,
    max_states: usize,
    max_bytes: usize,
    steps_left: u64,
}

impl Budget {
    pub fn check_states(&self, states: usize) -> Result<(), Error> {
        if states > self.max_states {
            return Err(self.exceeded(&format!("more than {} states", self.max_states)));
        }
        Ok(())
    }

    /// Checks the `bytes` that the job holds, or is about to.
    pub fn check_memory(&self, bytes: usize) -> Result<(), Error> {
        if bytes > self.max_bytes {
            let megabytes = self.max_bytes / 1_000_000;
            return Err(self.exceeded(&format!("more than {megabytes} MB of memory")));
        }
        Ok(())
    }

    /// Spends `steps`, each about one pass through an inner loop.
    pub fn spend(&mut self, steps: usize) -> Result<(), Error> {
        match self.steps_left.checked_sub(steps as u64) {
            Some(left) => self.steps_left = left,
            None => return Err(self.exceeded("more work than the limit allows")),
        }
        Ok(())
    }

    fn exceeded(&self, what: &str) -> Error {
        Error::new(ErrorKind::Limit, format!("{} needs {what}", self.job)).with_help(format!(
            "raise the limit (now {}) with `--max-states N`, or `max_states` in a macro or on `Compiler`",
            self.max_states
        ))
    }
}
