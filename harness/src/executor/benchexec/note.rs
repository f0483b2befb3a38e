//! A short text that passes between processes, in a file without a name, which is never left behind.

use std::fs::File;
use std::io::{Read, Seek, Write};

use anyhow::{Context, Result};

use crate::files::cannot_write_temporary;

pub struct Note {
    pub file: File,
}

impl Note {
    pub fn holding(bytes: &[u8]) -> Result<Note> {
        let file = tempfile::tempfile().and_then(|mut file| file.write_all(bytes).map(|()| file));
        let file = file.with_context(|| cannot_write_temporary(&std::env::temp_dir()))?;
        Ok(Note { file })
    }

    pub fn read(&self) -> Result<String> {
        let (mut file, mut bytes) = (&self.file, Vec::new());
        file.rewind()?;
        file.read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).trim().to_owned())
    }
}
