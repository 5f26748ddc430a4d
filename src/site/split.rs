//! Splits the page's module in two with binaryen's `wasm-split`: what the opening race runs, and the rest.
//!
//! `unused-at-first.txt` lists, by hashes of their names, the functions that `scripts/profile` saw the opening race do
//! without. A function that is not listed stays in the first part. The list affects only the size of the first download:
//! if the first part calls into the rest too soon, `static/script/rest.js` fetches it there and then.

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;

use wasmparser::{ElementItems, ExternalKind, KnownCustom, Name, Operator, Parser, Payload, TypeRef};

use super::Outcome;
use crate::problem::data::hash_of;

/// Whether these run in the opening race depends on the machine's speed.
const TIMING_DEPENDENT: [&str; 9] = [
    "dlmalloc",
    "cmp::PartialEq",
    "worker::scheduler",
    "ui::pool",
    "ui::pacing",
    "widget::throttle",
    "race::session",
    "alloc::raw_vec",
    "alloc::collections::vec_deque",
];
/// How wasm-bindgen's script starts the module, and what it must do in its place.
const INSTANTIATION: [&str; 2] = ["new WebAssembly.Instance(", "instantiateFirstPart("];

/// A module's functions, by index. The imported ones come first.
#[derive(Default)]
struct Functions {
    imported: usize,
    names: Vec<String>,
    callees: Vec<Vec<usize>>,
    /// Those that can be called through a pointer, or from outside.
    entries: Vec<usize>,
    /// Where the name section begins. Only other custom sections follow it.
    names_at: usize,
}

impl Functions {
    fn of(module: &[u8]) -> Outcome<Self> {
        let (mut found, mut last_end) = (Self::default(), 0);
        for payload in Parser::new(0).parse_all(module) {
            let payload = payload?;
            match &payload {
                Payload::ImportSection(imports) => {
                    found.imported = imports
                        .clone()
                        .into_imports()
                        .flatten()
                        .filter(|import| matches!(import.ty, TypeRef::Func(_)))
                        .count();
                    found.callees.resize(found.imported, Vec::new());
                }
                Payload::ExportSection(exports) => {
                    let functions =
                        exports.clone().into_iter().flatten().filter(|export| export.kind == ExternalKind::Func);
                    found.entries.extend(functions.map(|export| export.index as usize));
                }
                Payload::ElementSection(elements) => {
                    for element in elements.clone() {
                        let ElementItems::Functions(functions) = element?.items else {
                            return Err("A table is not plain.".into());
                        };
                        found.entries.extend(functions.into_iter().flatten().map(|index| index as usize));
                    }
                }
                Payload::CodeSectionEntry(body) => {
                    let callee = |operator| {
                        if let Operator::Call { function_index } = operator {
                            Some(function_index as usize)
                        } else {
                            None
                        }
                    };
                    found.callees.push(body.get_operators_reader()?.into_iter().flatten().filter_map(callee).collect());
                }
                Payload::CustomSection(section) => found.read_names(section.as_known(), last_end),
                _ => {}
            }
            last_end = payload.as_section().map_or(last_end, |(_, range)| range.end as usize);
        }
        if found.names.is_empty() {
            Err("The module has no names. wasm-opt needs --debuginfo.".into())
        } else {
            Ok(found)
        }
    }

    fn read_names(&mut self, section: KnownCustom, at: usize) {
        let KnownCustom::Name(parts) = section else { return };
        (self.names_at, self.names) = (at, vec![String::new(); self.callees.len()]);
        for part in parts.flatten() {
            if let Name::Function(names) = part {
                names.into_iter().flatten().for_each(|naming| self.names[naming.index as usize] = plain(naming.name));
            }
        }
    }

    /// Whether each must be in the first part: whether an entry reaches it without passing a deferred name.
    fn first(&self, is_deferred: impl Fn(&str) -> bool) -> Vec<bool> {
        let (mut is_first, mut to_visit) = (vec![false; self.names.len()], self.entries.clone());
        while let Some(index) = to_visit.pop() {
            if !is_first[index] && !is_deferred(&self.names[index]) {
                is_first[index] = true;
                to_visit.extend(&self.callees[index]);
            }
        }
        is_first
    }
}

/// A name without the crates' hashes, which stand in brackets.
fn plain(name: &str) -> String {
    let hash_end =
        |piece: &str| piece.find(']').filter(|&end| end > 8 && piece[..end].chars().all(|c| c.is_ascii_hexdigit()));
    let mut pieces = name.split('[');
    let head = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(head, |name, piece| {
        name + &hash_end(piece).map_or_else(|| format!("[{piece}"), |end| piece[end + 1..].into())
    })
}

fn digest(name: &str) -> String {
    hash_of(name.as_bytes())[8..].into()
}

fn sized(bytes: &[u8]) -> Outcome<Vec<u8>> {
    // postcard writes lengths as WebAssembly does.
    Ok(postcard::to_allocvec(bytes).map_err(|error| error.to_string())?)
}

/// `wasm-split` takes lists of names, so each function gets one that is plain and unique.
fn label(index: usize, name: &str) -> String {
    format!("{index}_{}", name.replace(|c: char| !c.is_ascii_alphanumeric() && c != ':', "_"))
}

fn name_section(names: &[String]) -> Outcome<Vec<u8>> {
    let labels: Vec<(usize, String)> =
        names.iter().enumerate().map(|(index, name)| (index, label(index, name))).collect();
    let list = postcard::to_allocvec(&labels).map_err(|error| error.to_string())?;
    Ok([vec![0], sized(&[sized(b"name")?, vec![1], sized(&list)?].concat())?].concat())
}

/// Returns the first part and the rest, and makes the engine's script fit them. `None` leaves the module whole.
///
/// `target/split` is left with `whole.wasm`, and `functions.txt` with a digest for each of its own functions.
pub fn split(module: &[u8], script_file: &Path, source: &Path) -> Outcome<Option<[Vec<u8>; 2]>> {
    let read = |name| std::fs::read_to_string(source.join(name));
    let (unused, page, scratch) =
        (read("src/site/unused-at-first.txt")?, read("index.html")?, &source.join("target/split"));
    // Those that the page gives wasm-opt.
    let features = page.split([' ', '"']).filter(|word| word.starts_with("--enable-"));
    let functions = Functions::of(module)?;
    if Command::new("wasm-split").arg("--version").output().is_err() {
        eprintln!("There is no wasm-split, so the page will download all its code at once.");
        return Ok(None);
    }
    let unused: HashSet<&str> = unused.lines().collect();
    let is_first = functions
        .first(|name| unused.contains(&digest(name)[..]) && !TIMING_DEPENDENT.iter().any(|part| name.contains(part)));
    let own = || functions.names.iter().enumerate().skip(functions.imported);
    let deferred: Vec<String> =
        own().filter(|(index, _)| !is_first[*index]).map(|(index, name)| label(index, name)).collect();
    std::fs::create_dir_all(scratch)?;
    std::fs::write(scratch.join("deferred.txt"), deferred.join("\n"))?;
    std::fs::write(scratch.join("functions.txt"), own().map(|(_, name)| digest(name) + "\n").collect::<String>())?;
    std::fs::write(
        scratch.join("whole.wasm"),
        [&module[..functions.names_at], &name_section(&functions.names)?].concat(),
    )?;
    let arguments =
        "whole.wasm --split-funcs @deferred.txt -o1 first.wasm -o2 rest.wasm --placeholdermap --export-prefix %";
    let mut command = Command::new("wasm-split");
    command.current_dir(scratch).args(arguments.split(' ')).args(features);
    let script = std::fs::read_to_string(script_file)?;
    if !command.status()?.success() || !script.contains(INSTANTIATION[0]) {
        return Err("The module could not be split.".into());
    }
    std::fs::write(script_file, script.replace(INSTANTIATION[0], INSTANTIATION[1]))?;
    Ok(Some([std::fs::read(scratch.join("first.wasm"))?, std::fs::read(scratch.join("rest.wasm"))?]))
}

/// The module less its names, which only splitting needs.
pub fn nameless(module: &[u8]) -> Outcome<Vec<u8>> {
    Ok(module[..Functions::of(module)?.names_at].to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_only_deferred_code_calls_is_deferred_with_it() {
        let names = ["main", "lab[0123456789ab]::cost::view", "shared", "helper", "drop<[lab::cost::Plan]>"]
            .map(plain)
            .to_vec();
        let callees = vec![vec![1, 2, 4], vec![2, 3], vec![], vec![], vec![]];
        let functions = Functions { names, callees, entries: vec![0, 1], ..Functions::default() };
        assert_eq!(functions.first(|name| name == "lab::cost::view"), [true, false, true, false, true]);
    }
}
