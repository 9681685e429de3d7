//! A model's table as changes to its family's.
//!
//! In every file but the first:
//! - a row with an inherited name takes the place of all the inherited rows of that name;
//! - any other row goes after the one before it, or under a heading to the end of that group;
//! - `after NAME` puts the next row after the rows of that name;
//! - `remove NAME` drops the rows of that name.

fn name(line: &str) -> &str {
    line.split('\t').next().unwrap_or_default()
}

fn content(file: &'static str) -> impl Iterator<Item = &'static str> {
    file.lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The headings and rows that these files come to. Lines that name no row are added to `faults`.
pub(super) fn merged_lines(
    files: &[&'static str],
    faults: &mut Vec<(&'static str, &'static str)>,
) -> Vec<&'static str> {
    let mut files = files.iter().copied();
    let mut lines: Vec<_> = files.next().into_iter().flat_map(content).collect();
    for file in files {
        let mut inherited: Vec<_> = lines.iter().copied().map(name).collect();
        let mut next = lines.len();
        for line in content(file) {
            let find = |wanted| lines.iter().position(|line| name(line) == wanted);
            if let Some(wanted) = line.strip_prefix("after ") {
                match lines.iter().rposition(|line| name(line) == wanted) {
                    Some(last) => next = last + 1,
                    None => faults.push((line, "name")),
                }
            } else if let Some(wanted) = line.strip_prefix("remove ") {
                if find(wanted).is_none() {
                    faults.push((line, "name"));
                }
                next -= lines[..next]
                    .iter()
                    .filter(|line| name(line) == wanted)
                    .count();
                lines.retain(|line| name(line) != wanted);
            } else if line.starts_with('[') {
                let heading = find(name(line)).unwrap_or_else(|| {
                    lines.push(line);
                    lines.len() - 1
                });
                let rows = lines[heading + 1..]
                    .iter()
                    .take_while(|line| !line.starts_with('['));
                next = heading + 1 + rows.count();
            } else {
                let own = name(line);
                if let Some(first) = find(own).filter(|_| inherited.contains(&own)) {
                    lines.retain(|line| name(line) != own);
                    next = first;
                }
                inherited.retain(|&other| other != own);
                lines.insert(next, line);
                next += 1;
            }
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    const FAMILY: &str = "# A comment\n[one]\na\t1\nb\t1\nb\t2\nc\t1\n[two]\nd\t1";

    #[test]
    fn a_model_adds_replaces_and_removes_rows_and_the_order_is_kept() {
        for (changes, expected) in [
            ("", "[one] a1 b1 b2 c1 [two] d1"),
            ("[one]\nx\t1\nx\t2", "[one] a1 b1 b2 c1 x1 x2 [two] d1"),
            ("[one]\nafter b\nx\t1", "[one] a1 b1 b2 x1 c1 [two] d1"),
            ("after [two]\nx\t1", "[one] a1 b1 b2 c1 [two] x1 d1"),
            ("[one]\nb\t3\nb\t4\nx\t1", "[one] a1 b3 b4 x1 c1 [two] d1"),
            ("[one]\nremove b\nx\t1", "[one] a1 c1 x1 [two] d1"),
            ("[three]\nx\t1", "[one] a1 b1 b2 c1 [two] d1 [three] x1"),
        ] {
            let mut faults = Vec::new();
            let lines = merged_lines(&[FAMILY, changes], &mut faults);
            assert_eq!(lines.join(" ").replace('\t', ""), expected, "{changes}");
            assert_eq!(faults, []);
        }
    }

    #[test]
    fn a_misspelt_name_is_a_fault() {
        let mut faults = Vec::new();
        merged_lines(&[FAMILY, "after z\nremove y"], &mut faults);
        assert_eq!(faults, [("after z", "name"), ("remove y", "name")]);
    }
}
