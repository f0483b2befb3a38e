//! Shows that Cargo builds the files that are proved, and that the other crates get those.
//!
//! Manifests and Cargo's settings may have only the keys that are listed here. So there is no
//! `replace`, `paths`, `source`, `build` or `rustflags`, and no `path` to a library's root. The one
//! patch, for MiniSat's build, is read as a dependency by path is.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use toml::{Table, Value};

use crate::names::is_listed;

/// The translation follows this edition's rules.
pub const EDITION: &str = "2024";

const CORE: Crate = ("solver-core", "solver/core");
const FACADE: Crate = ("solver", "solver");

/// A name and a folder.
type Crate = (&'static str, &'static str);

/// The keys that a table may have. The top one has no name.
type Keys = [(&'static str, &'static str)];

const PACKAGE: &str = "authors categories description documentation edition exclude homepage \
    include keywords license metadata name publish readme repository rust-version version";

const OF_WORKSPACE: &Keys = &[
    ("", "patch profile workspace"),
    ("patch", "crates-io"),
    ("patch.crates-io", "bindgen"),
    ("patch.crates-io.bindgen", "path"),
    (
        "workspace",
        "default-members dependencies lints members metadata package resolver",
    ),
];
const OF_CORE: &Keys = &[("", "dev-dependencies package"), ("package", PACKAGE)];
const OF_OTHERS: &Keys = &[
    (
        "",
        "bench bin build-dependencies dependencies dev-dependencies example features lib lints \
        package target test",
    ),
    ("package", PACKAGE),
];
const OF_FACADE: &Keys = &[
    ("lib", "bench crate-type doc doctest test"),
    ("bin", "bench doc name required-features test"),
];
const OF_SETTINGS: &Keys = &[("", "env"), ("env", "CHECKOUT HOST_CXXFLAGS")];
const OF_TOOLCHAIN: &Keys = &[
    ("", "toolchain"),
    ("toolchain", "channel components profile targets"),
];

const SETTINGS: [(&str, &Keys); 4] = [
    (".cargo/config", OF_SETTINGS),
    (".cargo/config.toml", OF_SETTINGS),
    ("rust-toolchain", OF_TOOLCHAIN),
    ("rust-toolchain.toml", OF_TOOLCHAIN),
];

const DEPENDENCIES: &str =
    "build-dependencies build_dependencies dependencies dev-dependencies dev_dependencies";

pub fn check(root: &Path) -> Result<()> {
    let root = &root.canonicalize()?;
    let workspace = Toml::read(root, PathBuf::from("Cargo.toml"))?;
    workspace.allow(OF_WORKSPACE)?;
    let checkout = Checkout { root, workspace };
    let members = checkout.workspace.get(&["workspace", "members"]);
    let members = members.and_then(Value::as_array).into_iter().flatten();
    let mut waiting: Vec<_> = members.filter_map(Value::as_str).map(Into::into).collect();
    waiting.extend([FACADE.1, CORE.1].map(PathBuf::from));
    let patch = (checkout.workspace).get(&["patch", "crates-io", "bindgen", "path"]);
    waiting.extend(patch.and_then(Value::as_str).map(PathBuf::from));
    let mut seen = BTreeSet::new();
    while let Some(folder) = waiting.pop() {
        if seen.insert(checkout.real(&folder)?) {
            waiting.extend(checkout.check_package(&folder)?);
        }
    }
    Ok(())
}

struct Checkout<'a> {
    root: &'a Path,
    workspace: Toml,
}

impl Checkout<'_> {
    fn real(&self, folder: &Path) -> Result<PathBuf> {
        let real = self.root.join(folder).canonicalize();
        let real = real.with_context(|| format!("the crate {} is missing", folder.display()))?;
        // Cargo takes `..` off the text of a path, and so would not go where a link leads.
        let mut written = self.root.to_owned();
        for part in folder.components() {
            match part {
                Component::ParentDir => _ = written.pop(),
                _ => written.push(part),
            }
        }
        ensure!(
            written == real,
            "the path to the crate {} must not go through a link",
            folder.display()
        );
        Ok(real)
    }

    fn is(&self, folder: &Path, (_, home): Crate) -> Result<bool> {
        Ok(self.real(folder)? == self.real(Path::new(home))?)
    }

    /// Returns the folders of the packages that it depends on by path.
    fn check_package(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        for above in folder.ancestors() {
            for (name, keys) in SETTINGS {
                if self.root.join(above).join(name).exists() {
                    Toml::read(self.root, above.join(name))?.allow(keys)?;
                }
            }
        }
        let manifest = Toml::read(self.root, folder.join("Cargo.toml"))?;
        if self.is(folder, CORE)? {
            self.check_core(&manifest)?;
        }
        manifest.allow(OF_OTHERS)?;
        if self.is(folder, FACADE)? {
            manifest.allow(OF_FACADE)?;
            // Another package's library could take the name.
            let core = manifest.get(&["dependencies", CORE.0]);
            if core.is_none_or(|it| it.get("optional").is_some()) {
                bail!("{manifest} must always depend on `{}`", CORE.0);
            }
        }
        let mut folders = Vec::new();
        for (name, dependency) in manifest.dependencies() {
            let (declared, base) = match dependency.get("workspace") {
                Some(_) => (self.inherited("dependencies", name), Path::new("")),
                None => (Some(dependency), folder),
            };
            let text = |key| declared?.get(key)?.as_str();
            let (path, package) = (text("path").map(|it| base.join(it)), text("package"));
            for own @ (own_name, home) in [CORE, FACADE] {
                let is_named = name.replace('_', "-") == own_name || package == Some(own_name);
                let is_there = path.as_ref().map(|it| self.is(it, own)).transpose()?;
                ensure!(
                    !is_named || is_there == Some(true),
                    "{manifest} must take `{name}` from {home}, as the proof covers no other"
                );
            }
            folders.extend(path);
        }
        Ok(folders)
    }

    fn check_core(&self, manifest: &Toml) -> Result<()> {
        manifest.allow(OF_CORE)?;
        let edition = match manifest.get(&["package", "edition"]) {
            Some(Value::Table(_)) => self.inherited("package", "edition"),
            own => own,
        };
        ensure!(
            edition.and_then(Value::as_str) == Some(EDITION),
            "{manifest} must have edition {EDITION}, as the proof follows its rules"
        );
        ensure!(
            !self.root.join(CORE.1).join("build.rs").exists(),
            "{} must have no build script",
            CORE.1
        );
        Ok(())
    }

    fn inherited(&self, table: &str, key: &str) -> Option<&Value> {
        self.workspace.get(&["workspace", table, key])
    }
}

struct Toml {
    /// From the checkout's root.
    path: PathBuf,
    top: Value,
}

impl Toml {
    fn read(root: &Path, path: PathBuf) -> Result<Toml> {
        let read = || anyhow::Ok(fs::read_to_string(root.join(&path))?.parse::<Table>()?);
        let top = read().with_context(|| format!("cannot read {}", path.display()))?;
        let top = Value::Table(top);
        Ok(Toml { path, top })
    }

    fn get(&self, keys: &[&str]) -> Option<&Value> {
        keys.iter().try_fold(&self.top, |table, key| table.get(key))
    }

    fn allow(&self, tables: &Keys) -> Result<()> {
        for &(name, allowed) in tables {
            let found = match name {
                "" => Some(&self.top),
                _ => self.get(&Vec::from_iter(name.split('.'))),
            };
            let each = found.into_iter().flat_map(|it| match it {
                Value::Array(several) => several,
                one => std::slice::from_ref(one),
            });
            let mut keys = each.filter_map(Value::as_table).flat_map(Table::keys);
            if let Some(key) = keys.find(|key| !is_listed(key, allowed)) {
                bail!(
                    "{self} must not have `{}`, as Cargo might then build code that is not \
                    proved; if it cannot, list it in scripts/verifier/src/manifests.rs",
                    format!("{name}.{key}").trim_start_matches('.')
                );
            }
        }
        Ok(())
    }

    /// Of every kind, and for every platform.
    fn dependencies(&self) -> impl Iterator<Item = (&String, &Value)> {
        let platforms = self.top.get("target").and_then(Value::as_table);
        let sections = platforms.into_iter().flat_map(Table::values);
        (sections.chain([&self.top]))
            .flat_map(|it| (DEPENDENCIES.split(' ')).filter_map(|kind| it.get(kind)?.as_table()))
            .flatten()
    }
}

impl std::fmt::Display for Toml {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.path.display().fmt(f)
    }
}
