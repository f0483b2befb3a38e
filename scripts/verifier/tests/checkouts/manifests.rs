//! The ways to make Cargo build other code than is proved.

use std::os::unix::fs::symlink;

use crate::{Checkout, verifier};

const WORKSPACE: &str = "Cargo.toml";
const FACADE: &str = "solver/Cargo.toml";
const CORE: &str = "solver/core/Cargo.toml";
const SETTINGS: &str = ".cargo/config.toml";
const DEPENDENCY: &str = "solver-core.workspace = true";
const RUN: [&str; 3] = ["run", "--bin", "solver"];

/// A file, a text in it, what takes its place, and the cause to be given for refusing that.
type Case = (&'static str, &'static str, &'static str, &'static str);

/// Beside the checkout lies a false core.
fn refused((path, old, new, cause): Case) -> Checkout {
    let checkout = Checkout::new();
    let manifest = "[package]\nname = 'solver-core'\nedition = '2024'\n[workspace]";
    checkout.write("../other/Cargo.toml", manifest);
    let code = "pub mod case { pub fn yes() -> bool { false } }";
    checkout.write("../other/src/lib.rs", code);
    checkout.edit(path, old, new);
    let error = verifier(&checkout.path(""), &["--size"]).expect_err(new);
    assert!(error.contains(cause), "{new}\n{error}");
    checkout
}

#[test]
fn the_true_core_is_accepted_however_the_manifests_are_written() {
    let checkout = Checkout::new();
    checkout.edit(CORE, "[package]", "[ 'package' ] # build = 'other.rs'");
    checkout.edit(
        CORE,
        "name =",
        "description = '''\n[lib]\nbuild'''\n\"name\" =",
    );
    checkout.edit(FACADE, DEPENDENCY, "solver-core.path = '../solver/core/'");
    verifier(&checkout.path(""), &["--size"]).unwrap();
    assert_eq!(checkout.cargo(&RUN).unwrap(), "true");
}

#[test]
fn what_makes_cargo_build_the_false_core_is_refused() {
    const ELSEWHERE: &str = "from solver/core";
    for case in [
        (
            CORE,
            "",
            "lib.path = '../../../other/src/lib.rs'\n",
            "`lib`",
        ),
        (
            FACADE,
            DEPENDENCY,
            "solver-core.path = '../../other'",
            ELSEWHERE,
        ),
        (
            WORKSPACE,
            "path = 'solver/core'",
            "path = '../other'",
            ELSEWHERE,
        ),
    ] {
        let checkout = refused(case);
        // A lock file cannot hold two packages of one name and version.
        checkout.edit(WORKSPACE, ", 'solver/core']", "]");
        assert_eq!(checkout.cargo(&RUN).unwrap(), "false", "{}", case.2);
    }
}

#[test]
fn the_core_has_nothing_but_its_own_files() {
    for case in [
        (
            CORE,
            "name",
            "\"build\" = 'other.rs'\nname",
            "`package.build`",
        ),
        (
            CORE,
            "name",
            "\"b\\u0075ild\" = 'other.rs'\nname",
            "`package.build`",
        ),
        (
            CORE,
            "name",
            "workspace = '../../../other'\nname",
            "`package.workspace`",
        ),
        (CORE, "", "features.default = []\n", "`features`"),
        (
            CORE,
            "",
            "dependencies.std.path = '../../../other'\n",
            "`dependencies`",
        ),
        (
            CORE,
            "",
            "target.'cfg(unix)'.dependencies = {}\n",
            "`target`",
        ),
        (CORE, "edition.workspace = true", "", "edition 2024"),
        (SETTINGS, "", "paths = ['../other']", "`paths`"),
        (WORKSPACE, "2024", "2015", "edition 2024"),
        (
            "solver/core/build.rs",
            "",
            "fn main() {}",
            "no build script",
        ),
        (
            CORE,
            "[package]",
            "[package",
            "cannot read solver/core/Cargo.toml",
        ),
    ] {
        refused(case);
    }
}

#[test]
fn nothing_takes_the_place_of_the_core_or_its_facade() {
    const ELSEWHERE: &str = "as the proof covers no other";
    for case in [
        (FACADE, DEPENDENCY, "solver-core = '0.1'", ELSEWHERE),
        (
            FACADE,
            DEPENDENCY,
            "solver-core = { package = 'other', version = '1' }",
            ELSEWHERE,
        ),
        (
            FACADE,
            "",
            "target.'cfg(unix)'.dependencies.solver_core = '1'\n",
            ELSEWHERE,
        ),
        (
            FACADE,
            "",
            "dev-dependencies.other = { package = 'solver', version = '1' }\n",
            ELSEWHERE,
        ),
        (FACADE, DEPENDENCY, "other = '1'", "must always depend"),
        (
            FACADE,
            DEPENDENCY,
            "solver-core = { path = 'core', optional = true }",
            "must always depend",
        ),
        (
            FACADE,
            "",
            "lib.path = '../../other/src/lib.rs'\n",
            "`lib.path`",
        ),
        (
            FACADE,
            "",
            "bin = [{ name = 'solver', path = 'other.rs' }]\n",
            "`bin.path`",
        ),
        (
            FACADE,
            "",
            "workspace.package.edition = '2015'\n",
            "`workspace`",
        ),
        (
            WORKSPACE,
            "",
            "patch.crates-io.solver-core.path = '../other'\n",
            "`patch.crates-io.solver-core`",
        ),
        (
            WORKSPACE,
            "",
            "patch.crates-io.bindgen = { path = '../other', package = 'solver-core' }\n",
            "`patch.crates-io.bindgen.package`",
        ),
        (
            WORKSPACE,
            "",
            "patch.'https://example.org'.bindgen.path = '../other'\n",
            "`patch.https://example.org`",
        ),
        (
            WORKSPACE,
            "",
            "replace.'solver-core:0.0.0'.path = '../other'\n",
            "`replace`",
        ),
        (
            WORKSPACE,
            "",
            "cargo-features = ['profile-rustflags']\n",
            "`cargo-features`",
        ),
    ] {
        refused(case);
    }
}

#[test]
fn nothing_changes_the_compiler() {
    for case in [
        (SETTINGS, "", "build.rustc-wrapper = 'other'", "`build`"),
        (
            SETTINGS,
            "",
            "env.RUSTC_BOOTSTRAP = '1'",
            "`env.RUSTC_BOOTSTRAP`",
        ),
        (".cargo/config", "", "alias.b = 'run'", "`alias`"),
        (
            "solver/.cargo/config.toml",
            "",
            "target.'cfg(unix)'.rustflags = []",
            "`target`",
        ),
        (
            "rust-toolchain.toml",
            "",
            "toolchain.path = '/other'",
            "`toolchain.path`",
        ),
    ] {
        refused(case);
    }
}

#[test]
fn a_crate_that_is_no_listed_member_is_read_too() {
    let checkout = Checkout::new();
    checkout.edit(
        FACADE,
        DEPENDENCY,
        &format!("{DEPENDENCY}\nhelp.path = 'help'"),
    );
    checkout.write(
        "solver/help/Cargo.toml",
        "dependencies.solver-core.path = '../core'",
    );
    verifier(&checkout.path(""), &["--size"]).unwrap();
    checkout.write("solver/help/Cargo.toml", "dependencies.solver-core = '1'");
    let error = verifier(&checkout.path(""), &["--size"]).unwrap_err();
    assert!(
        error.contains("solver/help/Cargo.toml must take"),
        "{error}"
    );
}

/// To the system `link/../core` is the true core. To Cargo it is `elsewhere/core`.
#[test]
fn a_link_does_not_disguise_a_path() {
    let checkout = Checkout::new();
    checkout.write("elsewhere/core/Cargo.toml", "");
    symlink(checkout.path("solver/src"), checkout.path("elsewhere/link")).unwrap();
    checkout.edit(WORKSPACE, "path = 'solver/", "path = 'elsewhere/link/../");
    let error = verifier(&checkout.path(""), &["--size"]).unwrap_err();
    assert!(error.contains("through a link"), "{error}");
}
