//! Where a path leads, once its links are followed.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// The end of a chain of links.
pub(super) enum End {
    /// The one spelling of a file's path. The file need not exist yet.
    Name(PathBuf),
    /// A file that a process has open, as `/dev/fd/3` names it. Replacing that file would lose
    /// what the process has written, and what it writes later.
    Descriptor(File),
}

pub(super) fn follow(path: &Path) -> io::Result<End> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MAX_LINKS {
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("it is a folder; give a file's name"));
        }
        let (Some(Ok(folder)), Some(name)) =
            (path.parent().map(Path::canonicalize), path.file_name())
        else {
            return Err(io::Error::other("its folder does not exist"));
        };
        path = folder.join(name);
        if lists_descriptors(&folder) {
            return open_descriptor(&path).map(End::Descriptor);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(End::Name(path)),
        }
    }
    Err(io::Error::other("its links form a loop, or are too many"))
}

fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

fn open_descriptor(entry: &Path) -> io::Result<File> {
    if fs::symlink_metadata(entry).is_err() {
        return Err(io::Error::other("no file is open under that number"));
    }
    #[cfg(unix)]
    if let Some(number) = own_descriptor(entry) {
        return duplicate(number);
    }
    OpenOptions::new().append(true).open(entry)
}

/// The number of the descriptor, unless it is another process's.
#[cfg(unix)]
fn own_descriptor(entry: &Path) -> Option<std::os::fd::RawFd> {
    let is_own = entry.starts_with("/dev/fd")
        || fs::canonicalize("/proc/self").is_ok_and(|own| entry.starts_with(own));
    entry.file_name()?.to_str()?.parse().ok().filter(|_| is_own)
}

/// Opening the path again would not move the descriptor's position, so that the shell's next
/// write would land on ours.
#[cfg(unix)]
fn duplicate(number: std::os::fd::RawFd) -> io::Result<File> {
    use std::io::Write;

    // SAFETY: the caller has just found the descriptor open, and it is borrowed for this one call.
    let borrowed = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
    let mut file = File::from(borrowed.try_clone_to_owned()?);
    // Even writing nothing fails on a descriptor that is for reading.
    match file.write(&[]) {
        Ok(_) => Ok(file),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(file),
        Err(_) => Err(io::Error::other("it is not open for writing")),
    }
}
