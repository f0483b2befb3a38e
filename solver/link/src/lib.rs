//! For the build scripts of `solver` and `harness`. It links them to start quickly, as on small
//! formulas start-up is most of a solver's time.
//!
//! The standard way, `-C target-feature=+crt-static`, is a flag that no package can set for itself.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// A shared library that rustc asks for, and the archives that have the same code.
type Substitute = (&'static str, &'static [&'static str]);

const CPP_RUNTIME: Substitute = ("stdc++", &["stdc++"]);
const UNWINDER: Substitute = ("gcc_s", &["gcc_eh"]);
const C_LIBRARY: [Substitute; 6] = [
    ("c", &["c", "gcc_eh", "gcc"]),
    ("m", &["m"]),
    ("dl", &["dl"]),
    ("pthread", &["pthread"]),
    ("rt", &["rt"]),
    ("util", &["util"]),
];

/// Tells Cargo to link the package's programs statically, as far as the system's archives allow.
pub fn link_for_quick_start() -> io::Result<()> {
    if !links_dynamically_to_glibc() {
        return Ok(());
    }

    // At a fixed address the loader has no pointers to patch. Those of the HTTP client and the
    // plotting code would cost every run a page fault for each page that holds one.
    println!("cargo::rustc-link-arg-bins=-no-pie");

    // The linker searches this folder before the system's, and takes an archive where a folder has
    // no shared library. `-static` alone would not do, as rustc asks for shared libraries by name.
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let folder = folder.join("archives");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir(&folder)?;
    println!("cargo::rustc-link-arg-bins=-L{}", folder.display());

    // A shared libstdc++ needs the shared libgcc, and a process must have one unwinder.
    let runtimes: &[Substitute] = match env::var_os("CARGO_FEATURE_MINISAT") {
        Some(_) => &[CPP_RUNTIME, UNWINDER],
        None => &[UNWINDER],
    };
    if substitute(runtimes, &folder)? && static_c_has_dns() && substitute(&C_LIBRARY, &folder)? {
        println!("cargo::rustc-link-arg-bins=-static");
        println!("cargo::rustc-env=LINKED_STATICALLY=1");
    }
    Ok(())
}

/// Does nothing, and returns false, if an archive is missing.
fn substitute(libraries: &[Substitute], folder: &Path) -> io::Result<bool> {
    let find_all = |names: &[&str]| names.iter().copied().map(find_archive).collect();
    let found: Option<Vec<Vec<PathBuf>>> = libraries.iter().map(|it| find_all(it.1)).collect();
    for ((name, _), archives) in libraries.iter().zip(found.iter().flatten()) {
        // A linker script: unlike a copy, it follows the compiler's upgrades.
        let mut script = "GROUP(".to_owned();
        for archive in archives {
            script += &format!("\"{}\" ", archive.display());
            println!("cargo::rerun-if-changed={}", archive.display());
        }
        fs::write(folder.join(format!("lib{name}.a")), script + ")\n")?;
    }
    Ok(found.is_some())
}

/// Before glibc 2.34 a static program had to load shared libraries to look up a host.
fn static_c_has_dns() -> bool {
    let archive = find_archive("c").and_then(|path| fs::read(path).ok());
    archive
        .is_some_and(|bytes| String::from_utf8_lossy(&bytes).contains("_nss_dns_gethostbyname4_r"))
}

fn links_dynamically_to_glibc() -> bool {
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    target("OS") == "linux" && target("ENV") == "gnu" && !target("FEATURE").contains("crt-static")
}

fn find_archive(name: &str) -> Option<PathBuf> {
    let linker = env::var_os("RUSTC_LINKER").unwrap_or_else(|| "cc".into());
    let output = Command::new(linker)
        .arg(format!("-print-file-name=lib{name}.a"))
        .output()
        .ok()?;
    // For a file that it lacks, the compiler prints the bare name.
    let path = PathBuf::from(String::from_utf8(output.stdout).ok()?.trim_end());
    (path.is_absolute() && path.is_file()).then_some(path)
}
