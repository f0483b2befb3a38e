//! Parts the core into Dafny modules. Dafny hands Z3 all that a module can see for each obligation,
//! so in one module the time to check would grow with the square of the size.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Listing, audit};

/// Makes a module of each group of files that use each other's names. Every line is kept, and a
/// missed import is an error in Dafny, so the parting cannot change what is proved.
pub fn append_parted(program: &mut Listing, core: &Listing) {
    let primitives = imports_of_all(program);
    let reached = reached_files(core);
    // Files in a cycle reach the same files, and a group reaches more than any that it uses.
    let mut groups: Vec<&BTreeSet<&str>> = reached.values().collect();
    groups.sort_by_key(|group| (group.len(), *group));
    groups.dedup();
    for (number, group) in groups.iter().enumerate() {
        let used = (0..number).filter(|&earlier| groups[earlier].is_subset(group));
        let imports: String = used.map(|it| format!(" import opened Core{it}")).collect();
        program.push(
            crate::PRELUDE,
            1,
            format!("module Core{number} {{{primitives}{imports}"),
        );
        let lines = core.lines.iter();
        let lines = lines.filter(|(origin, _)| reached[origin.file.as_str()] == **group);
        program.lines.extend(lines.cloned());
        program.push(crate::PRELUDE, 1, "}".to_owned());
    }
}

/// What a further module needs in order to see all of a program.
pub fn imports_of_all(program: &Listing) -> String {
    let modules = audit::declared(program, "module").into_iter();
    modules
        .map(|name| format!(" import opened {name}"))
        .collect()
}

/// For each file, itself and the files whose names it uses, directly or not.
fn reached_files(core: &Listing) -> BTreeMap<&str, BTreeSet<&str>> {
    let homes: BTreeMap<_, _> = (audit::declarations(core).into_iter())
        .map(|(origin, _, name)| (name, origin.file.as_str()))
        .collect();
    let mut reached: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    let tokens = audit::tokens(core);
    for (at, (origin, token)) in tokens.iter().enumerate() {
        let files = reached.entry(&origin.file).or_default();
        files.insert(&origin.file);
        // A variable may share a function's name.
        let is_call = tokens.get(at + 1).is_some_and(|next| next.1 == "(");
        if is_call || token.starts_with(char::is_uppercase) {
            files.extend(homes.get(token));
        }
    }
    for (via, _) in reached.clone() {
        let further = reached[via].clone();
        for files in reached.values_mut().filter(|files| files.contains(via)) {
            files.extend(&further);
        }
    }
    reached
}
