use nerode::{Matcher, Searcher, dfa, search};

const PATTERN: &str = "a";

static EMPTY: Matcher = dfa!();
static CONSTANT: Matcher = dfa!(PATTERN);
static COMPUTED: Matcher = dfa!(concat!("a", "b"));
static OPERATOR: Matcher = dfa!("a" + "b");
static UNKNOWN: Matcher = dfa!("a", unicode = false);
static WRONG: Matcher = dfa!("a", bytes = "yes");
static REPEATED: Matcher = dfa!("a", bytes = true, bytes = false);
static REDEFINED: Matcher = dfa! { let a = "a"; let a = "b"; a };
static SEARCH: Searcher = search!("a" - "b");

fn main() {}
