//! The memory that a container, or any other cgroup, leaves this process.

use std::fs;
use std::path::{Path, PathBuf};

/// How many more bytes this process may take, if that is limited.
pub fn memory_left() -> Option<u64> {
    let folders = own_folders().into_iter();
    folders.filter_map(|folder| memory_left_in(&folder)).min()
}

fn memory_left_in(folder: &Path) -> Option<u64> {
    let limit = read(folder, "memory.max").or_else(|| read(folder, "memory.limit_in_bytes"))?;
    let limit: u64 = limit.parse().ok()?;
    // Cached files count as use too, but give way.
    let statistics = read(folder, "memory.stat")?;
    let held = statistics
        .lines()
        .filter_map(|line| match line.split_once(' ')? {
            ("anon" | "shmem", bytes) if !statistics.contains("total_rss") => {
                bytes.parse::<u64>().ok()
            }
            ("total_rss" | "total_shmem", bytes) => bytes.parse().ok(),
            _ => None,
        });
    Some(limit.saturating_sub(held.sum()))
}

fn own_folders() -> Vec<PathBuf> {
    let [groups, mounts] =
        ["cgroup", "mountinfo"].map(|name| read("/proc/self".as_ref(), name).unwrap_or_default());
    folders("memory", &groups, &mounts)
}

/// The folders of this process's cgroup and of those above it, in either version.
fn folders(controller: &str, groups: &str, mounts: &str) -> Vec<PathBuf> {
    let names_it = |list: &str| list.split(',').any(|name| name == controller);
    let below = |mount: &str| {
        let (place, kind) = mount.split_once(" - ")?;
        let is_version_2 = kind.starts_with("cgroup2 ");
        if !(is_version_2 || kind.starts_with("cgroup ") && names_it(kind.rsplit(' ').next()?)) {
            return None;
        }
        let mut fields = place.split(' ').skip(3);
        let (root, mount_point) = (fields.next()?, Path::new(fields.next()?));
        let (_, group) = (groups.lines())
            .filter_map(|line| line.split_once(':')?.1.split_once(':'))
            .find(|(list, _)| {
                if is_version_2 {
                    list.is_empty()
                } else {
                    names_it(list)
                }
            })?;
        let upwards = Path::new(group).strip_prefix(root).ok()?.ancestors();
        Some(Vec::from_iter(upwards.map(|path| mount_point.join(path))))
    };
    mounts.lines().filter_map(below).flatten().collect()
}

fn read(folder: &Path, name: &str) -> Option<String> {
    let text = fs::read_to_string(folder.join(name)).ok()?;
    Some(text.trim().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cgroup(files: &[(&str, &str)]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), format!("{text}\n")).unwrap();
        }
        folder
    }

    #[test]
    fn a_cgroup_is_found_below_its_mount_with_those_above_it() {
        let groups = "4:memory:/other\n2:cpu,cpuacct:/docker/1/job\n0::/a/b";
        let mounts = "30 25 0:26 /docker/1 /v1 rw - cgroup cgroup rw,cpu,cpuacct\n\
                      31 25 0:27 / /set rw - cgroup cgroup rw,cpuset\n\
                      32 25 0:28 / /v2 rw shared:4 - cgroup2 cgroup2 rw";
        let expected = ["/v1/job", "/v1", "/v2/a/b", "/v2/a", "/v2"].map(Path::new);
        assert_eq!(folders("cpu", groups, mounts), expected);
    }

    #[test]
    fn cached_files_leave_memory_free() {
        for (file, limit, statistics, left) in [
            (
                "memory.max",
                "1000",
                "anon 100\nfile 800\nshmem 20",
                Some(880),
            ),
            ("memory.max", "max", "anon 100", None),
            (
                "memory.limit_in_bytes",
                "1000",
                "shmem 5\ntotal_rss 100\ntotal_shmem 20",
                Some(880),
            ),
        ] {
            let folder = cgroup(&[(file, limit), ("memory.stat", statistics)]);
            assert_eq!(memory_left_in(folder.path()), left);
        }
    }
}
