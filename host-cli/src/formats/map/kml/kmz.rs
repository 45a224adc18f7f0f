//! KMZ: an archive with a KML document, which may link to others beside it.

use std::collections::HashMap;

use super::Kml;
use crate::Error;
use crate::base::text::counted;
use crate::formats::archive::{Archive, Parts};
use crate::formats::fault::quote;
use crate::formats::map::Map;
use crate::formats::xml::Xml;
use crate::formats::{ReadOptions, decode};

pub(crate) fn recognises(archive: &Archive<'_>) -> bool {
    archive.ending_in(".kml").next().is_some()
}

pub(crate) fn read(
    mut archive: Archive<'_>,
    options: &ReadOptions,
    parts: &mut Parts,
) -> Result<Map<'static>, Error> {
    let names = archive.names().to_vec();
    let documents: Vec<usize> = archive.ending_in(".kml").collect();
    let mut unread: HashMap<&str, usize> = documents.iter().map(|&i| (&*names[i], i)).collect();
    let all = unread.clone();
    // The main document is the first at the top of the archive.
    let main = documents
        .iter()
        .min_by_key(|&&index| names[index].contains('/'));
    let mut queue = Vec::from_iter(main.and_then(|&index| unread.remove(&*names[index])));

    let (mut kml, mut outside, mut warnings) = (Kml::default(), Vec::new(), Vec::new());
    let (mut done, mut first_line) = (0, 1);
    while let Some(&index) = queue.get(done) {
        let (name, bytes) = (&names[index], archive.unpack(index)?);
        let inside = |error: Error| Error::input(format!("in {}: {error}", quote(name)));
        let text = decode::decode(&bytes, options.encoding.as_deref()).map_err(inside)?;
        warnings.extend(text.warning.map(inside));
        parts.add(first_line, format!("{}, line", quote(name)));
        let (xml, root) = Xml::open(&text.content, first_line)?;
        if !super::recognises(&root) {
            return Err(root.fault("is not the root of a KML document"));
        }
        let folder = &name[..name.rfind('/').map_or(0, |slash| slash + 1)];
        for link in kml.add(xml, &root)? {
            let path = format!("{folder}{}", link.address.trim_start_matches("./"));
            queue.extend(unread.remove(&*path));
            outside.extend((!all.contains_key(&*path)).then_some(link));
        }
        (done, first_line) = (done + 1, first_line + text.content.lines().count() + 1);
    }
    if let Some(name) = unread.keys().min() {
        let (count, name) = (counted(unread.len(), "KML file"), quote(name));
        let cause = format!("ignored {count} in the archive that nothing links to ({name})");
        warnings.push(Error::input(cause));
    }
    let mut map = kml.finish(&outside)?;
    map.warnings.append(&mut warnings);
    Ok(map)
}
