//! `harness download`: fetches sets, going on past any that fail.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::sets::uri::{self, List};
use crate::sets::{Library, Source, catalogue, folder};
use crate::terminal::{print, say};
use crate::text::number::counted;

const DEFAULT_SETS: [&str; 10] = [
    "uf100", "uuf100", "uf125", "uuf125", "uf150", "uuf150", "uf175", "uuf175", "uf200", "uuf200",
];

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// Sets to fetch, as `list` shows them, or .uri lists
    #[arg(value_name = "SET", default_values = DEFAULT_SETS)]
    sets: Vec<PathBuf>,
    #[command(flatten)]
    source: Source,
}

pub fn run(Arguments { sets, source }: Arguments) -> Result<()> {
    let (lists, names): (Vec<_>, Vec<_>) = sets.iter().partition(|set| uri::is_list(set));
    let find = |name: &&PathBuf| catalogue::find(&name.to_string_lossy());
    let mut entries = names.iter().map(find).collect::<Result<Vec<_>>>()?;
    let mut seen = HashSet::new();
    entries.retain(|entry| seen.insert(&entry.name));
    let read = |path: &&PathBuf| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok((name.into_owned(), List::read(path, &source.data_dir)?))
    };
    let lists = lists.iter().map(read).collect::<Result<Vec<_>>>()?;

    let mut failed = Vec::new();
    let mut tell = |name: &str, size, folder: &Path, downloaded| match downloaded {
        Ok(downloaded) => {
            let when = if downloaded { "now" } else { "already" };
            let (size, folder) = (counted(size, "instance"), folder.display());
            // The sets are the result; a reader that has gone away must not cost the rest.
            let _ = print(&format!("{name}: {size} {when} in {folder}\n"));
        }
        Err(error) => {
            say(format!("error: {error:#}"));
            failed.push(name.to_owned());
        }
    };
    let library = Library::new(&source);
    for entry in entries {
        let folder = folder::path(&source.data_dir, entry);
        let downloaded = library.download_if_needed(entry);
        tell(entry.short_name(), entry.instances, &folder, downloaded);
    }
    for (name, list) in lists {
        let mut set = list.outline(name);
        let downloaded = list.fill(&mut set, false);
        tell(&set.name, set.size, &list.folder, downloaded);
    }
    let failed = failed.join(", ");
    ensure!(failed.is_empty(), "could not download {failed}");
    Ok(())
}
