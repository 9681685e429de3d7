//! A frame with holes in it.

const ANY: u8 = b'?';

#[derive(Debug, Clone)]
pub(super) struct Pattern {
    before: String,
    /// What follows `{}`, if the frame has one.
    after: Option<String>,
}

impl Pattern {
    pub fn parse(cell: &str, is_hex: bool) -> Option<Self> {
        let mut text = cell.replace(' ', "").replace('_', " ");
        while let Some((before, rest)) = text.split_once("?(") {
            let (count, after) = rest.split_once(')')?;
            text = [before, &"?".repeat(count.parse::<u8>().ok()?.into()), after].concat();
        }
        let (before, after) = match text.split_once("{}") {
            Some((before, after)) => (before, Some(after)),
            None => (text.as_str(), None),
        };
        let allowed = |byte: u8| match byte {
            b'0'..=b'9' | b'A'..=b'F' | ANY => true,
            b';' | b'{' => false,
            _ => !is_hex && (b' '..=b'~').contains(&byte),
        };
        let mut literal = before.bytes().chain(after.unwrap_or_default().bytes());
        (!text.is_empty() && literal.all(allowed)).then(|| Self {
            before: before.into(),
            after: after.map(Into::into),
        })
    }

    pub fn has_value(&self) -> bool {
        self.after.is_some()
    }

    fn bytes(&self) -> impl Iterator<Item = u8> {
        self.before
            .bytes()
            .chain(self.after.iter().flat_map(|after| after.bytes()))
    }

    pub fn has_holes(&self) -> bool {
        self.bytes().any(|byte| byte == ANY)
    }

    /// How many characters are fixed.
    pub fn weight(&self) -> usize {
        self.bytes().filter(|&byte| byte != ANY).count()
    }

    /// What stands before the first hole.
    pub fn prefix(&self) -> &str {
        self.before.split('?').next().unwrap_or_default()
    }

    /// The code in a frame of this form, which is empty if the form has no value.
    pub fn code_in<'a>(&self, frame: &'a str) -> Option<&'a str> {
        let fits = |pattern: &str, text: &str| {
            let mut pairs = pattern.bytes().zip(text.bytes());
            // A space marks an unused column, which may hold anything.
            pairs.all(|(wanted, found)| matches!(wanted, ANY | b' ') || wanted == found)
        };
        let after = self.after.as_deref().unwrap_or_default();
        let (start, rest) = frame.split_at_checked(self.before.len())?;
        let (code, end) = rest.split_at_checked(rest.len().checked_sub(after.len())?)?;
        let whole = self.has_value() || code.is_empty();
        (whole && fits(&self.before, start) && fits(after, end)).then_some(code)
    }

    /// `None` if a hole lies past the end of `answer`.
    pub fn fill(&self, code: &str, answer: &str) -> Option<String> {
        let mut frame = String::new();
        let copy = |frame: &mut String, pattern: &str| {
            for byte in pattern.bytes() {
                let kept = answer.as_bytes().get(frame.len());
                frame.push(char::from(if byte == ANY { *kept? } else { byte }));
            }
            Some(())
        };
        copy(&mut frame, &self.before)?;
        if let Some(after) = &self.after {
            frame.push_str(code);
            copy(&mut frame, after)?;
        }
        Some(frame)
    }
}
