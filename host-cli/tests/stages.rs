//! The folders of `src/` are the stages of the data's way, and none imports a later one.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const STAGES: [&str; 6] = ["base", "model", "formats", "planning", "output", "program"];

/// For each name at the crate's root, the position of the stage that it comes from.
struct Origins(HashMap<String, usize>);

impl Origins {
    fn read() -> Self {
        let mut origins: HashMap<_, _> = STAGES.map(String::from).into_iter().zip(0..).collect();
        let root = tokens(&fs::read_to_string(source().join("lib.rs")).unwrap());
        for item in root.split(|token| is(token, ";")) {
            let mut path = item.iter().skip_while(|token| !is(token, "use")).skip(1);
            if let Some(first) = path.next() {
                let stage = origins[&first.to_string()];
                origins.extend(path.flat_map(names).map(|name| (name, stage)));
            }
        }
        origins.remove("self");
        Self(origins)
    }

    /// The names of stages after `stage` that `code` reaches for, from `depth` modules below the root.
    fn later_than(&self, stage: usize, code: &str, depth: usize) -> Vec<String> {
        let mut names = taken_from_root(&tokens(code), depth);
        // A name of no known origin, such as `*`, may bring in anything.
        names.retain(|name| self.0.get(name).is_none_or(|&origin| origin > stage));
        names
    }
}

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn tokens(code: &str) -> Vec<TokenTree> {
    code.parse::<TokenStream>().unwrap().into_iter().collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn names(token: &TokenTree) -> Vec<String> {
    match token {
        TokenTree::Ident(name) => vec![name.to_string()],
        TokenTree::Group(group) => group
            .stream()
            .into_iter()
            .flat_map(|token| names(&token))
            .collect(),
        _ => Vec::new(),
    }
}

/// What follows `crate::`, or as many `super::` as lead to the root.
fn taken_from_root(code: &[TokenTree], depth: usize) -> Vec<String> {
    let roots = [tokens("crate::"), tokens(&"super::".repeat(depth))];
    let mut taken = Vec::new();
    for (index, token) in code.iter().enumerate() {
        let before = &code[..index];
        let follows = |root: &Vec<TokenTree>| {
            let mut pairs = before.iter().rev().zip(root.iter().rev());
            index >= root.len() && pairs.all(|(found, expected)| is(found, &expected.to_string()))
        };
        match (token, roots.iter().any(follows)) {
            (TokenTree::Group(list), true) => {
                let list = Vec::from_iter(list.stream());
                let paths = list.split(|token| is(token, ","));
                taken.extend(paths.filter_map(|path| Some(path.first()?.to_string())));
            }
            (TokenTree::Group(group), false) => {
                let is_module = group.delimiter() == Delimiter::Brace
                    && matches!(before, [.., keyword, _] if is(keyword, "mod"));
                let inside = Vec::from_iter(group.stream());
                taken.extend(taken_from_root(&inside, depth + usize::from(is_module)));
            }
            (name, true) => taken.push(name.to_string()),
            (_, false) => {}
        }
    }
    taken
}

/// Each file under `folder`, with the depth of its module.
fn modules(folder: &Path, depth: usize) -> Vec<(PathBuf, usize)> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let modules_at = |path: PathBuf| match path.file_name() {
        _ if path.is_dir() => modules(&path, depth + 1),
        Some(name) if name == "mod.rs" => vec![(path, depth)],
        _ => vec![(path, depth + 1)],
    };
    paths.flat_map(modules_at).collect()
}

#[test]
fn no_stage_imports_a_later_one() {
    let origins = Origins::read();
    let mut faults = Vec::new();
    for (stage, folder) in STAGES.iter().enumerate() {
        for (file, depth) in modules(&source().join(folder), 1) {
            for name in origins.later_than(stage, &fs::read_to_string(&file).unwrap(), depth) {
                faults.push(format!("{} imports {name}", file.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn nothing_lies_outside_the_stages() {
    for entry in fs::read_dir(source()).unwrap() {
        let name = entry.unwrap().file_name();
        let mut known = STAGES.iter().chain(&["lib.rs", "main.rs"]);
        assert!(known.any(|known| name == *known), "{name:?} is no stage");
    }
}

#[test]
fn an_import_is_seen_however_it_is_written() {
    let origins = Origins::read();
    let in_formats = |code| origins.later_than(2, code, 2);
    for (code, later) in [
        ("use crate::planning::solve::Run;", "planning"),
        ("use crate::{Error, mission::Stop, Solution};", "Solution"),
        ("fn f() { g(crate::solve(a, b)) }", "solve"),
        ("use super::super::output::plot;", "output"),
        ("mod tests { use super::super::super::cli; }", "cli"),
        ("use crate::*;", "*"),
    ] {
        assert_eq!(in_formats(code), [later], "{code}");
    }
    let allowed =
        "/// [`crate::solve`]\npub(crate) use crate::{Mission, formats::read}; use super::output;";
    assert_eq!(in_formats(allowed), [""; 0]);
}
