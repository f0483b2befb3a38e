//! Several checkouts, and one build of the verifier.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::time::UNIX_EPOCH;

use crate::{CASE, Checkout, TRUE, verifier};

#[test]
fn the_core_is_that_of_the_current_folder() {
    let checkout = Checkout::new();
    for folder in ["", "solver/core"] {
        let size = verifier(&checkout.path(folder), &["--size"]).unwrap();
        assert!(size.contains(" 1 functions"), "{size}");
    }
    let error = verifier(checkout.0.path(), &["--size"]).unwrap_err();
    assert!(error.contains("is in no checkout"), "{error}");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_proof_of_one_checkout_does_not_count_for_its_copy() {
    let [original, copy] = [(); 2].map(|()| Checkout::new());
    assert!(
        verifier(&original.path(""), &[])
            .unwrap()
            .starts_with("Proved")
    );
    symlink(original.path("target"), copy.path("target")).unwrap();
    copy.write(CASE, &TRUE.replace("true", "false"));
    let error = verifier(&copy.path(""), &[]).unwrap_err();
    assert!(error.contains("postcondition"), "{error}");
}

/// The verifier depends on its filter, and so is built anew whenever that is.
#[test]
fn a_shared_target_folder_does_not_lend_another_checkouts_verifier() {
    let real = verifier::sources::checkout().unwrap();
    let [original, copy] = [(); 2].map(|()| {
        let checkout = Checkout::new();
        let mut paths = vec![
            ".cargo/config.toml".into(),
            "scripts/verifier/filter/Cargo.toml".into(),
        ];
        for file in fs::read_dir(real.join("scripts/verifier/filter/src")).unwrap() {
            paths.push(file.unwrap().path().strip_prefix(&real).unwrap().to_owned());
        }
        for path in paths {
            let text = fs::read_to_string(real.join(&path)).unwrap();
            checkout.write(path.to_str().unwrap(), &text);
        }
        let members = "package = { version = '0.1.0', edition = '2024', rust-version = '1.95', license = 'MIT' }
            dependencies.anyhow = '1'
            members = ['scripts/verifier/filter']";
        checkout.write("Cargo.toml", &format!("[workspace]\n{members}"));
        checkout
    });
    original.cargo(&["check"]).unwrap();
    symlink(original.path("target"), copy.path("target")).unwrap();
    let changed = "scripts/verifier/filter/src/term.rs";
    copy.write(changed, "compile_error!(\"the copy's own\");");
    for file in fs::read_dir(copy.path(changed).parent().unwrap()).unwrap() {
        let file = File::open(file.unwrap().path()).unwrap();
        file.set_modified(UNIX_EPOCH).unwrap();
    }
    let error = copy.cargo(&["check"]).unwrap_err();
    assert!(error.contains("the copy's own"), "{error}");
}
