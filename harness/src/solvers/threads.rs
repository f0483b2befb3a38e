//! Tells from a command that it asks for several threads, even if its runs are too short to show it.

/// What solvers call the option, after its dashes or, for Z3, its module.
const OPTIONS: &[&str] = &[
    "threads",
    "nthreads",
    "num-threads",
    "num_threads",
    "workers",
    "parallel-mode",
];

/// The number in `--threads 4`, `-nthreads=4` or `sat.threads=4`.
pub(super) fn asked_for(command: &[String]) -> Option<u32> {
    command.iter().enumerate().find_map(|(place, word)| {
        let next = || Some((word.as_str(), command.get(place + 1)?.as_str()));
        let (option, value) = word.split_once('=').or_else(next)?;
        let name = option.rsplit('.').next()?.trim_start_matches('-');
        (name != option && OPTIONS.contains(&name))
            .then(|| value.split(',').next()?.parse().ok())?
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_count_is_found_in_each_solvers_spelling() {
        for (command, count) in [
            ("cryptominisat5 --verb 0 --threads 2 {cnf}", Some(2)),
            ("glucose-syrup -nthreads=8 {cnf}", Some(8)),
            ("z3 sat.threads=4 {cnf}", Some(4)),
            ("clasp --parallel-mode=3,split {cnf}", Some(3)),
            ("cadical -t 60 threads 2 --threads", None),
        ] {
            let words: Vec<_> = command.split(' ').map(String::from).collect();
            assert_eq!(super::asked_for(&words), count, "{command}");
        }
    }
}
