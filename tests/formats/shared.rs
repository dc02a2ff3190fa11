//! Files that people and tools saved, against a simulation that shares nothing with the readers.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use nerode::Reader;
use regex::Regex;
use serde_json::Value;

use crate::*;

/// An automaton whose arrows read whole strings.
#[derive(Default)]
struct Machine {
    starts: Vec<String>,
    finals: Vec<String>,
    arrows: Vec<[String; 3]>,
}

impl Machine {
    fn accepts(&self, word: &str) -> bool {
        let mut seen = BTreeSet::new();
        let mut pending: Vec<_> = self.starts.iter().map(|start| (start, word)).collect();
        while let Some((state, rest)) = pending.pop() {
            if seen.insert((state, rest)) {
                let arrows = self.arrows.iter().filter(|[from, ..]| from == state);
                pending.extend(
                    arrows.filter_map(|[_, read, to]| Some((to, rest.strip_prefix(read)?))),
                );
            }
        }
        seen.iter().any(|(state, rest)| rest.is_empty() && self.finals.contains(state))
    }

    /// Compares on each prefix of random walks, which now and then take another state's arrow.
    fn assert_agrees(&self, document: &Document, path: &Path) {
        let dfa = dfa(document);
        let mut rng = Rng::with_seed(5);
        for _ in 0..60 {
            let (mut state, mut word) = (rng.choice(&self.starts).unwrap(), String::new());
            for _ in 0..12 {
                let strays = rng.usize(..10) == 0;
                let arrows: Vec<_> =
                    self.arrows.iter().filter(|[from, ..]| strays || from == state).collect();
                let Some([_, read, to]) = rng.choice(arrows) else { break };
                (state, word) = (to, word + read);
            }
            for prefix in (0..=word.len()).filter_map(|end| word.get(..end)) {
                assert_eq!(dfa.accepts(prefix), self.accepts(prefix), "{prefix:?} in {path:?}");
            }
        }
    }
}

fn files(folder: &str) -> Vec<PathBuf> {
    let shared = std::env::var("NERODE_SHARED").expect("NERODE_SHARED names the shared folder");
    let entries = std::fs::read_dir(Path::new(&shared).join("data").join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|ending| ending != "md")).collect()
}

fn jflap_machine(xml: &str, comma_lists: bool) -> Machine {
    let all = |pattern: &str, text: &str| -> Vec<String> {
        let regex = Regex::new(&format!("(?s){pattern}")).unwrap();
        regex.captures_iter(text).map(|found| found[1].to_owned()).collect()
    };
    let mut machine = Machine::default();
    for state in all("<state (.*?)</state>", xml) {
        let id = all(r#"id="(\d+)""#, &state).remove(0);
        machine.starts.extend(state.contains("<initial").then(|| id.clone()));
        machine.finals.extend(state.contains("<final").then_some(id));
    }
    machine
        .starts
        .extend(all(r"<id>(\d+)", &all(r#""start_state">(.*?)</structure>"#, xml).concat()));
    machine
        .finals
        .extend(all(r"<id>(\d+)", &all(r#""final_states">(.*?)</structure>"#, xml).concat()));
    let parts = Regex::new(r"(?s)<(from|to)>(?:\d+|.*?<id>\d+)|<(?:read|input)>([^<]*)").unwrap();
    for transition in all("<(?:transition|fsa_trans)>(.*?)</(?:transition|fsa_trans)>", xml) {
        let (mut from, mut label, mut to) = <(String, String, String)>::default();
        for part in parts.captures_iter(&transition) {
            let last = part[0].rsplit('>').next().unwrap().to_owned();
            match part.get(1).map(|tag| tag.as_str()) {
                Some("from") => from = last,
                Some(_) => to = last,
                None => label = last.replace("&lt;", "<").replace("&gt;", ">").replace('λ', ""),
            }
        }
        let reads: Vec<String> = match label.as_bytes() {
            &[low, b'.', b'.', high] if comma_lists => {
                (low..=high).map(|c| char::from(c).into()).collect()
            }
            [_, _, ..] if comma_lists => label.split(',').map(str::to_owned).collect(),
            _ => vec![label],
        };
        machine.arrows.extend(reads.into_iter().map(|read| [from.clone(), read, to.clone()]));
    }
    machine
}

#[test]
#[ignore = "needs the shared data"]
fn shared_jflap_files() {
    let mut agreed = 0;
    for path in [files("jflap/fa"), files("jflap/jflap8")].concat() {
        let xml = std::fs::read_to_string(&path).unwrap();
        for comma_lists in [false, true] {
            let machine = jflap_machine(&xml, comma_lists);
            if machine.starts.is_empty() {
                refusal(&xml, None, "no start state");
            } else {
                machine.assert_agrees(
                    &read_with(&Reader::new().comma_lists(comma_lists), &xml),
                    &path,
                );
                agreed += 1;
            }
        }
    }
    assert_eq!(agreed, 2 * 67);
    let refused =
        |path: &PathBuf| Reader::new().read(&std::fs::read(path).unwrap()).unwrap_err().to_string();
    let messages: String = files("jflap/other").iter().map(refused).collect();
    for name in ["a pushdown automaton", "a Turing machine", "a Mealy machine", "a grammar"] {
        assert!(messages.contains(name), "{messages}");
    }
}

/// The machine in what Graphviz itself makes of the file, and the id of its first node.
fn dot_machine(path: &Path) -> (Machine, String) {
    let output =
        Command::new("dot").arg("-Tjson0").arg(path).output().expect("Graphviz is installed");
    let graph: Value = serde_json::from_slice(&output.stdout).unwrap();
    let text = |value: &Value, key: &str| value[key].as_str().unwrap_or("").to_owned();
    let objects = graph["objects"].as_array().unwrap();
    let nodes = &objects[graph["_subgraph_cnt"].as_u64().unwrap() as usize..];
    let is_hidden = |value: &Value| text(value, "style").starts_with("invis");

    let mut machine = Machine::default();
    let finals =
        nodes.iter().filter(|node| node["shape"] == "doublecircle" || node["peripheries"] == "2");
    machine.finals.extend(finals.map(|node| text(node, "name")));
    for edge in graph["edges"].as_array().unwrap().iter().filter(|edge| !is_hidden(edge)) {
        let [from, to] = ["tail", "head"].map(|end| &objects[edge[end].as_u64().unwrap() as usize]);
        if is_hidden(from) || from["shape"] == "none" {
            machine.starts.push(text(to, "name"));
            continue;
        }
        for read in text(edge, "label").replace("&epsilon;", "").split(',') {
            machine.arrows.push([text(from, "name"), read.trim().to_owned(), text(to, "name")]);
        }
    }
    (machine, text(&nodes[0], "name"))
}

#[test]
#[ignore = "needs the shared data and Graphviz"]
fn shared_dot_files() {
    let (paths, mut unmarked) = (files("dot"), 0);
    for path in &paths {
        let text = std::fs::read_to_string(path).unwrap();
        let (mut machine, first) = dot_machine(path);
        let mut reader = Reader::new();
        if machine.starts.is_empty() {
            refusal(&text, None, "--start");
            reader = reader.start(&first);
            machine.starts.push(first);
            unmarked += 1;
        }
        machine.assert_agrees(&read_with(&reader, &text), path);
    }
    assert_eq!((paths.len(), unmarked), (20, 3));
}
