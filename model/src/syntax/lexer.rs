//! Reads the tokens of one line, on demand.

use crate::vocabulary::HUGE;

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
}

/// Also the invisible characters that editors and web pages leave behind.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// The start of `text`, short enough for an error message.
pub(super) fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    let printable = shown.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() });
    printable.chain((shown.len() < text.len()).then(|| "...".to_owned())).collect()
}

impl<'a> Lexer<'a> {
    #[inline]
    pub fn new(line: &'a str) -> Self {
        let rest = line.trim_ascii_start();
        let starts_plainly = rest.as_bytes().first().is_none_or(u8::is_ascii_graphic);
        Lexer { rest: if starts_plainly { rest } else { rest.trim_start_matches(is_blank) } }
    }

    #[inline]
    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        *self = Lexer::new(rest);
        taken
    }

    pub fn at_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    #[inline]
    pub fn sees(&self, symbol: &str) -> bool {
        self.rest.starts_with(symbol)
    }

    pub fn sees_number(&self) -> bool {
        if self.rest.as_bytes().first().is_some_and(u8::is_ascii_digit) {
            return true;
        }
        let digits = self.rest.trim_start_matches(['-', '+', '\u{2212}']);
        digits.starts_with(|c: char| c.is_ascii_digit()) || self.sees("usize::MAX")
    }

    #[inline]
    pub fn eat(&mut self, symbol: &str) -> bool {
        self.sees(symbol) && !self.take(symbol.len()).is_empty()
    }

    pub fn expect(&mut self, symbol: &str) -> Result<(), String> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn expected(&self, what: &str) -> String {
        if self.at_end() {
            format!("expected {what}, but the line ends")
        } else {
            format!("expected {what}, found `{}`", excerpt(self.rest.trim_end()))
        }
    }

    pub fn finish(&mut self) -> Result<(), String> {
        self.eat(";");
        if self.at_end() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    pub fn word(&mut self) -> Option<&'a str> {
        self.word_with(&[])
    }

    /// A word that may also hold the `extra` characters.
    pub fn word_with(&mut self, extra: &[char]) -> Option<&'a str> {
        let inside = |c: char| c.is_alphanumeric() || c == '_' || c == '$' || extra.contains(&c);
        let len = self.rest.find(|c| !inside(c)).unwrap_or(self.rest.len());
        (len > 0 && !self.rest.starts_with(|c: char| c.is_ascii_digit())).then(|| self.take(len))
    }

    /// Takes `keyword`, in any letter case, if it is next.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        if !self
            .rest
            .as_bytes()
            .first()
            .zip(keyword.as_bytes().first())
            .is_some_and(|(one, other)| one.eq_ignore_ascii_case(other))
        {
            return false;
        }
        let mut ahead = *self;
        let found = ahead.word().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        if found {
            *self = ahead;
        }
        found
    }

    /// The text up to a comment or the end of the line.
    pub fn remainder(&mut self) -> &'a str {
        self.take(self.rest.find('#').unwrap_or(self.rest.len())).trim_end_matches(is_blank)
    }

    /// Takes a few digits and the comma after them, which is what most of a recording consists of.
    #[inline]
    pub fn plain_element(&mut self) -> Option<i32> {
        let bytes = self.rest.as_bytes();
        let len = bytes.iter().take(9).take_while(|byte| byte.is_ascii_digit()).count();
        (len > 0 && bytes.get(len) == Some(&b',')).then(|| {
            self.take(len + 1);
            bytes[..len].iter().fold(0, |number, digit| 10 * number + i32::from(digit - b'0'))
        })
    }

    pub fn number(&mut self) -> Result<i64, String> {
        if let len @ 1..=18 = self.rest.bytes().take_while(u8::is_ascii_digit).count() {
            return Ok(self.take(len).bytes().fold(0, |number, digit| 10 * number + i64::from(digit - b'0')));
        }
        if self.eat("usize::MAX") {
            return Ok(HUGE);
        }
        if !self.sees_number() {
            return Err(self.expected("a number"));
        }
        let negative = self.eat("-") || self.eat("\u{2212}");
        self.eat("+");
        let digits = self.take(self.rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(self.rest.len()));
        let magnitude = digits.parse::<u64>().map(i128::from).ok();
        let number = magnitude.and_then(|magnitude| i64::try_from(if negative { -magnitude } else { magnitude }).ok());
        number.ok_or_else(|| format!("the number {} is out of range", excerpt(digits)))
    }

    pub fn number_in(&mut self, range: std::ops::RangeInclusive<i64>, what: &str) -> Result<i64, String> {
        let number = self.number()?;
        if range.contains(&number) {
            return Ok(number);
        }
        Err(format!("the number {number} is out of range: {what} lies from {} to {}", range.start(), range.end()))
    }

    /// A string in double quotes, with JSON's escapes.
    pub fn text(&mut self) -> Result<Box<str>, String> {
        let body = self.rest.strip_prefix('"').ok_or_else(|| self.expected("a string in double quotes"))?;
        if let Some(end) =
            body.bytes().position(|byte| byte == b'"' || byte == b'\\').filter(|&end| body.as_bytes()[end] == b'"')
        {
            *self = Lexer::new(&body[end + 1..]);
            return Ok(body[..end].into());
        }
        let (mut chars, mut units) = (body.chars(), Vec::new());
        loop {
            let c = match chars.next().ok_or("the string has no closing quote")? {
                '"' => break,
                '\\' => match chars.next() {
                    Some('n') => '\n',
                    Some('r') => '\r',
                    Some('t') => '\t',
                    Some('b') => '\u{8}',
                    Some('f') => '\u{c}',
                    Some(c @ ('"' | '\\' | '/')) => c,
                    Some('u') => {
                        let digits: String = chars.by_ref().take(4).collect();
                        units.push(u16::from_str_radix(&digits, 16).map_err(|_| "`\\u` needs four hex digits")?);
                        continue;
                    }
                    _ => return Err("unknown escape in a string".to_owned()),
                },
                c => c,
            };
            units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
        }
        *self = Lexer::new(chars.as_str());
        Ok(String::from_utf16_lossy(&units).into())
    }
}
