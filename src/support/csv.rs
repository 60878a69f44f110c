//! Writing CSV.

/// Each row as a line, with its line end. Line ends within a cell become spaces, so that a line's number is its row's.
pub fn lines(rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>) -> String {
    let (mut bytes, mut record) = (Vec::new(), csv::ByteRecord::new());
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(&mut bytes);
    for row in rows {
        record.clear();
        row.into_iter().for_each(|cell| match cell.as_ref() {
            text if text.contains(['\n', '\r']) => {
                record.push_field(text.replace(['\n', '\r'], " ").as_bytes())
            }
            text => record.push_field(text.as_bytes()),
        });
        writer.write_byte_record(&record).expect("a list of bytes takes any row");
    }
    drop(writer);
    String::from_utf8(bytes).expect("the cells are text")
}
