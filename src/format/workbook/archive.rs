//! The zip archive around a workbook.

use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::format::text::plain;

/// The most that a workbook may unpack to. An `.ods` file takes some 130 bytes for a number.
const MAX_MEGABYTES: u64 = 768;
/// The same for a workbook's texts and styles, which are held in memory whole.
const MAX_SHARED_MEGABYTES: u64 = 64;
/// Excel itself keeps to 65,490 styles, of a few elements each.
const MAX_STYLE_ELEMENTS: u64 = 400_000;
const MAX_STYLE_COPIES: u64 = 300 << 20;

pub fn damaged(cause: impl Display) -> io::Error {
    io::Error::other(format!("the workbook is damaged ({})", plain(&cause.to_string())))
}

/// Opens an archive whose parts are within the limits, and as long as it says.
pub fn open(bytes: &[u8]) -> io::Result<ZipArchive<Cursor<&[u8]>>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let too_large = |what, most| io::Error::other(format!("{what} more than {most} MB"));
    let mut total = 0_u64;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        total = total.saturating_add(part.size());
        if total > MAX_MEGABYTES << 20 {
            return Err(too_large("the workbook unpacks to", MAX_MEGABYTES));
        }
        let name = part.name_raw().to_ascii_lowercase();
        let is_shared = [&b"strings.xml"[..], b"styles.xml", b"workbook.xml", b".rels"]
            .iter()
            .any(|end| name.ends_with(end));
        if is_shared && part.size() > MAX_SHARED_MEGABYTES << 20 {
            return Err(too_large(
                "the workbook's texts or styles unpack to",
                MAX_SHARED_MEGABYTES,
            ));
        }
    }
    let mut buffer = vec![0; 1 << 18];
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let stated = part.size();
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let mut part = part.take(stated + 1);
        let mut styles = Elements::default();
        while let length @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            if is_styles {
                styles.add(&buffer[..length])?;
            }
        }
        if part.limit() == 0 {
            return Err(damaged("a part unpacks to more than it says"));
        }
    }
    Ok(archive)
}

/// A count of a workbook's styles. Each takes hundreds of bytes once read, and may copy the longest text among them.
#[derive(Default)]
struct Elements {
    count: u64,
    length: u64,
    longest: u64,
}

impl Elements {
    fn add(&mut self, xml: &[u8]) -> io::Result<()> {
        for &byte in xml {
            self.count += u64::from(byte == b'<');
            self.length = if byte == b'<' { 0 } else { self.length + 1 };
            self.longest = self.longest.max(self.length);
        }
        if self.count > MAX_STYLE_ELEMENTS || self.count * self.longest > MAX_STYLE_COPIES {
            let cause = "the workbook has too many styles; save its sheet as CSV";
            return Err(io::Error::other(cause));
        }
        Ok(())
    }
}

/// An archive of these names and contents.
pub fn pack(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let write = || {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in parts {
            archive.start_file(*name, SimpleFileOptions::default())?;
            archive.write_all(content)?;
        }
        io::Result::Ok(archive.finish()?.into_inner())
    };
    write().expect("writing to memory does not fail")
}
