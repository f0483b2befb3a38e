//! The build script of `solver` and `harness`. It links them to start quickly, as on small formulas
//! start-up is most of a solver's time.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// Each shared library that rustc asks for, by the name of the archive that the linker would take
/// in its place, and the compiler's archive that has the same code.
const STATIC_RUNTIMES: [(&str, &str); 2] = [
    ("libstdc++.a", "libstdc++.a"),
    ("libgcc_s.a", "libgcc_eh.a"),
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../scripts/link.rs");
    if !links_dynamically_to_glibc() {
        return Ok(());
    }

    // At a fixed address the loader has no pointers to patch. Those of the HTTP client and the
    // plotting code would cost every run a page fault for each page that holds one.
    println!("cargo::rustc-link-arg=-no-pie");

    // The linker searches this folder before the system's, and takes an archive where a folder has
    // no shared library. `-static-libstdc++` would not do: it ignores an explicit `-lstdc++`.
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    let folder = Path::new(&folder);
    for (name, archive) in STATIC_RUNTIMES {
        let Some(archive) = find_archive(archive) else {
            // A shared libstdc++ needs the shared libgcc, and a process must have one unwinder.
            if name == "libstdc++.a" && env::var_os("CARGO_FEATURE_MINISAT").is_none() {
                continue;
            }
            break;
        };
        // A one-line linker script: unlike a copy, it follows the compiler's upgrades.
        let script = format!("INPUT(\"{}\")\n", archive.display());
        fs::write(folder.join(name), script)?;
        println!("cargo::rerun-if-changed={}", archive.display());
    }
    println!("cargo::rustc-link-arg=-L{}", folder.display());
    Ok(())
}

fn links_dynamically_to_glibc() -> bool {
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    target("OS") == "linux" && target("ENV") == "gnu" && !target("FEATURE").contains("crt-static")
}

fn find_archive(name: &str) -> Option<PathBuf> {
    let linker = env::var_os("RUSTC_LINKER").unwrap_or_else(|| "cc".into());
    let output = Command::new(linker)
        .arg(format!("-print-file-name={name}"))
        .output()
        .ok()?;
    // For a file that it lacks, the compiler prints the bare name.
    let path = PathBuf::from(String::from_utf8(output.stdout).ok()?.trim_end());
    (path.is_absolute() && path.is_file()).then_some(path)
}
