//! Output files: checked before the work, written whole or not at all, and never over an input.

mod links;

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::source;
use crate::Error;
use links::End;

/// The files that one command reads and writes.
pub(crate) struct Outputs {
    inputs: Vec<Handle>,
    reserved: Vec<PathBuf>,
}

/// A path that has been found fit to write. Nothing there changes until it is written.
#[derive(Debug)]
pub(crate) struct OutputFile {
    path: PathBuf,
    target: Target,
}

#[derive(Debug)]
enum Target {
    /// A file, by its path with links resolved. A finished copy is renamed over it.
    File(PathBuf),
    /// A pipe or a device such as `/dev/null`, which must not be replaced.
    Stream,
    /// A file that is open already, such as `/dev/fd/3`. It is added to.
    Descriptor(File),
    StandardOutput,
    StandardError,
}

impl Outputs {
    /// For a command that reads these files. `-` protects the file behind standard input.
    pub(crate) fn sparing(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let handle = |path: &Path| {
            if source::is_standard_input(path) {
                Handle::stdin().ok()
            } else {
                file_handle(path)
            }
        };
        Self {
            inputs: inputs
                .into_iter()
                .filter_map(|path| handle(path.as_ref()))
                .collect(),
            reserved: Vec::new(),
        }
    }

    /// Checks that `path` can be written, and is no input or other output. `-` is standard output.
    pub(crate) fn reserve(&mut self, path: &Path) -> Result<OutputFile, Error> {
        let target = self
            .target(path)
            .map_err(|error| unwritable(path, &error))?;
        Ok(OutputFile {
            path: path.to_owned(),
            target,
        })
    }

    fn target(&mut self, path: &Path) -> io::Result<Target> {
        if path.as_os_str() == "-" {
            return Ok(Target::StandardOutput);
        }
        if let Some(handle) = file_handle(path) {
            if self.inputs.contains(&handle) {
                return Err(io::Error::other(
                    "it is an input of this command; choose another name",
                ));
            }
            if Handle::stdout().is_ok_and(|stdout| stdout == handle) {
                return Ok(Target::StandardOutput);
            }
            if Handle::stderr().is_ok_and(|stderr| stderr == handle) {
                return Ok(Target::StandardError);
            }
        }
        let end = links::follow(path)?;
        // The system has its own say on which links may be followed.
        let found = match fs::metadata(path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            found => found.ok(),
        };
        match (end, found) {
            (End::Descriptor(file), _) => {
                if let (true, Ok(name)) = (path.is_file(), path.canonicalize()) {
                    self.claim(name)?;
                }
                Ok(Target::Descriptor(file))
            }
            (End::Name(_), Some(found)) if !found.is_file() => Ok(Target::Stream),
            (End::Name(_), Some(found)) if found.permissions().readonly() => {
                Err(io::Error::other("it is read-only"))
            }
            (End::Name(name), _) => {
                // Only trying tells whether the folder takes a new file.
                temporary_beside(&name)?;
                self.claim(name.clone())?;
                Ok(Target::File(name))
            }
        }
    }

    fn claim(&mut self, name: PathBuf) -> io::Result<()> {
        if self.reserved.contains(&name) {
            return Err(io::Error::other(
                "another output of this command goes there",
            ));
        }
        self.reserved.push(name);
        Ok(())
    }
}

impl OutputFile {
    pub(crate) fn write(&self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        self.write_with(|file| file.write_all(bytes.as_ref()))
    }

    /// Writes what `fill` produces. If that fails, a file keeps its old content.
    pub(crate) fn write_with(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let written = match &self.target {
            Target::File(path) => replace(path, fill),
            Target::Stream => OpenOptions::new()
                .write(true)
                .open(&self.path)
                .and_then(|stream| buffered(stream, fill)),
            Target::StandardOutput => buffered(io::stdout().lock(), fill),
            Target::StandardError => buffered(io::stderr().lock(), fill),
            Target::Descriptor(file) => buffered(file, fill),
        };
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(unwritable(&self.path, &error))
            }
            _ => Ok(()),
        }
    }
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let temporary = temporary_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    buffered(temporary.as_file(), fill)?;
    temporary.as_file().sync_all()?;
    temporary
        .persist(path)
        .map(drop)
        .map_err(|failure| failure.error)
}

fn buffered(
    sink: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink = BufWriter::new(sink);
    fill(&mut sink)?;
    sink.flush()
}

/// Made with `create_new`, so that it has the permissions of any new file, not private ones.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new()
        .prefix(".orienteer-")
        .make_in(folder, |path| File::create_new(path))
}

/// Only a regular file is opened: opening a pipe would wait for its other end.
fn file_handle(path: &Path) -> Option<Handle> {
    path.is_file()
        .then(|| Handle::from_path(path).ok())
        .flatten()
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot be written: {error}")).in_file(path.display())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder_with_input() -> (tempfile::TempDir, PathBuf, Outputs) {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("in.json");
        fs::write(&input, "input").unwrap();
        let outputs = Outputs::sparing([&input]);
        (folder, input, outputs)
    }

    #[test]
    fn an_input_is_refused_under_any_name() {
        let (folder, input, mut outputs) = folder_with_input();
        let mut names = vec![
            input.clone(),
            folder.path().join("./in.json"),
            folder.path().join("hard"),
        ];
        fs::hard_link(&input, &names[2]).unwrap();
        #[cfg(unix)]
        {
            names.push(folder.path().join("soft"));
            std::os::unix::fs::symlink(&input, &names[3]).unwrap();
        }
        for name in names {
            assert!(
                outputs
                    .reserve(&name)
                    .unwrap_err()
                    .cause()
                    .contains("is an input")
            );
        }
    }

    #[test]
    fn a_bad_path_is_found_before_anything_is_written() {
        let (folder, input, mut outputs) = folder_with_input();
        outputs.reserve(&folder.path().join("plan")).unwrap();
        let bad = ["missing/plan", "new/", ".", "./plan", &"long".repeat(100)]
            .map(|name| folder.path().join(name));
        for path in bad.iter().chain([&input.join("plan"), &PathBuf::new()]) {
            assert!(outputs.reserve(path).is_err(), "{path:?}");
        }
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let (folder, _, mut outputs) = folder_with_input();
        let path = folder.path().join("plan");
        let file = outputs.reserve(&path).unwrap();
        file.write("old").unwrap();
        let half_written = file.write_with(|sink| {
            sink.write_all(&[b'x'; 100_000])?;
            Err(io::Error::other("disk full"))
        });
        assert!(half_written.unwrap_err().cause().contains("disk full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_survive() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let (folder, _, mut outputs) = folder_with_input();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        fs::write(&real, "old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&real, &link).unwrap();
        outputs.reserve(&link).unwrap().write("new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "new");
        assert_eq!(
            fs::metadata(&real).unwrap().permissions().mode() & 0o777,
            0o640
        );
    }
}
