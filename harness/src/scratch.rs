//! Temporary folders, and files that appear whole. The tempfile crate would add a tenth to a user's first build.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// A new folder, which is removed with its content when this is dropped.
pub(crate) struct ScratchFolder(PathBuf);

impl ScratchFolder {
    /// The name starts with a dot, so a search for traces passes over it.
    pub fn new_in(parent: &Path) -> io::Result<ScratchFolder> {
        // std keys each hasher at random. Nothing that is already there is used, so a guessed name only makes this fail.
        let number = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), std::process::id());
        let path = std::path::absolute(parent)?.join(format!(".seqcheck-{number:016x}"));
        fs::create_dir(&path).map(|()| ScratchFolder(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Gives a finished file its name. Unlike a rename, this fails with `AlreadyExists` if the name is taken.
pub(crate) fn publish(draft: &Path, path: &Path) -> io::Result<()> {
    match fs::hard_link(draft, path) {
        Err(cause) if cause.kind() != ErrorKind::AlreadyExists => publish_without_link(draft, path),
        linked => linked,
    }
}

/// For a file system that has no hard links. An empty file holds the name for a moment.
fn publish_without_link(draft: &Path, path: &Path) -> io::Result<()> {
    File::create_new(path)?;
    fs::rename(draft, path).inspect_err(|_| drop(fs::remove_file(path)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_published_whole_and_never_over_another() {
        for publish in [publish, publish_without_link] {
            let folder = ScratchFolder::new_in(&std::env::temp_dir()).unwrap();
            let [draft, taken, free] = ["draft", "taken", "free"].map(|name| folder.path().join(name));
            fs::write(&draft, "new").unwrap();
            fs::write(&taken, "old").unwrap();
            assert_eq!(publish(&draft, &taken).unwrap_err().kind(), ErrorKind::AlreadyExists);
            publish(&draft, &free).unwrap();
            assert_eq!([taken, free].map(|path| fs::read_to_string(path).unwrap()), ["old", "new"]);
            let lost = folder.path().join("lost");
            assert!(publish(&folder.path().join("absent"), &lost).is_err() && !lost.exists());
        }
    }

    #[test]
    fn each_folder_is_its_own_and_goes_with_its_content() {
        let parent = ScratchFolder::new_in(&std::env::temp_dir()).unwrap();
        let [one, other] = [(); 2].map(|()| ScratchFolder::new_in(parent.path()).unwrap());
        fs::write(one.path().join("file"), "").unwrap();
        drop(one);
        let left = Vec::from_iter(fs::read_dir(parent.path()).unwrap().map(|entry| entry.unwrap().path()));
        assert_eq!(left, [other.path()]);
    }
}
