//! Describes the machine that an experiment runs on.

mod busy;
mod cgroup;
mod memory;

use std::fs;
use std::process::Command;

use nix::sys::utsname::uname;

use crate::records::Machine;
pub use busy::busy_warning;
#[cfg(target_os = "linux")]
pub use busy::load_of;
pub use memory::Room;

/// What cannot be found out is "unknown", or 0.
pub fn describe() -> Machine {
    let pages = system_value(libc::_SC_PHYS_PAGES);
    Machine {
        cpu_model: cpu_model().unwrap_or_else(|| "unknown".to_owned()),
        logical_cpus: system_value(libc::_SC_NPROCESSORS_ONLN) as usize,
        memory_bytes: pages * system_value(libc::_SC_PAGESIZE),
        operating_system: operating_system().unwrap_or_else(|| "unknown".to_owned()),
    }
}

/// Stands for a cluster's nodes until one has made a run.
pub fn unknown() -> Machine {
    Machine {
        cpu_model: "unknown".to_owned(),
        logical_cpus: 0,
        memory_bytes: 0,
        operating_system: "unknown".to_owned(),
    }
}

/// A value of `sysconf`, or 0 if the system has none.
pub fn system_value(name: libc::c_int) -> u64 {
    // SAFETY: `sysconf` takes no pointer and accepts any name.
    u64::try_from(unsafe { libc::sysconf(name) }).unwrap_or(0)
}

fn cpu_model() -> Option<String> {
    if cfg!(target_os = "macos") {
        return output_of("/usr/sbin/sysctl", &["-n", "machdep.cpu.brand_string"]);
    }
    let listed = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    // On ARM the kernel gives part numbers only, which `lscpu` can name.
    field(&listed, "model name", ':')
        .or_else(|| field(&output_of("lscpu", &[])?, "Model name", ':'))
}

fn operating_system() -> Option<String> {
    let names = uname().ok()?;
    let kernel = [names.sysname(), names.release(), names.machine()]
        .map(|name| name.to_string_lossy())
        .join(" ");
    let release = fs::read_to_string("/etc/os-release").unwrap_or_default();
    Some(match field(&release, "PRETTY_NAME", '=') {
        Some(distribution) => format!("{distribution}, {kernel}"),
        None => kernel,
    })
}

/// What a program prints, if it succeeds.
pub fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let mut command = Command::new(program);
    let output = command.args(arguments).env("LC_ALL", "C").output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    (output.status.success() && !text.is_empty()).then_some(text)
}

fn field(text: &str, name: &str, separator: char) -> Option<String> {
    text.lines()
        .filter_map(|line| line.split_once(separator))
        .find(|(key, _)| key.trim() == name)
        .map(|(_, value)| value.trim().trim_matches('"').to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_found_by_their_whole_name() {
        let text = "model\t: 2\nmodel name\t: Chip: 9 GHz\nPRETTY_NAME=\"Linux 1\"\n";
        assert_eq!(field(text, "model name", ':').unwrap(), "Chip: 9 GHz");
        assert_eq!(field(text, "PRETTY_NAME", '=').unwrap(), "Linux 1");
        assert_eq!(field(text, "NAME", '='), None);
    }

    #[test]
    fn this_machine_has_processors_memory_and_a_system() {
        let machine = describe();
        assert!(machine.logical_cpus >= 1);
        assert!(machine.memory_bytes > 100_000_000);
        assert_ne!(machine.operating_system, "unknown");
    }
}
