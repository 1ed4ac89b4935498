//! Splits the text of a polynomial into numbers, names and operators.

use num_complex::Complex64;

/// One unit of the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// A real or imaginary number, or the imaginary unit. Out of range, it is NaN or infinite.
    Number(Complex64),
    Name(&'a str),
    /// Any other character. `**` comes as `^`.
    Symbol(char),
    End,
}

/// A text with one token of lookahead.
pub struct Tokens<'a> {
    text: &'a str,
    /// The bytes of the next token.
    span: (usize, usize),
    next: Token<'a>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self {
            text,
            span: (0, 0),
            next: Token::End,
        };
        tokens.advance();
        tokens
    }

    pub fn peek(&self) -> Token<'a> {
        self.next
    }

    /// The byte at which the next token starts.
    pub fn offset(&self) -> usize {
        self.span.0
    }

    pub fn characters_before(&self, offset: usize) -> usize {
        self.text[..offset].chars().count()
    }

    /// The next token as a message names it.
    pub fn describe(&self) -> String {
        let shown: String = self.text[self.span.0..self.span.1].chars().take(24).collect();
        match self.next {
            Token::End => "the end".into(),
            Token::Symbol(symbol) if symbol.is_ascii_graphic() => format!("`{shown}`"),
            Token::Symbol(symbol) => format!("the character U+{:04X}", u32::from(symbol)),
            _ => format!("`{shown}`"),
        }
    }

    /// Passes over the next token if it is this symbol.
    pub fn take(&mut self, symbol: char) -> bool {
        let found = self.next == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub fn advance(&mut self) {
        let rest = self.text[self.span.1..].trim_start();
        let (token, len) = match rest.chars().next() {
            None => (Token::End, 0),
            Some(first) if first.is_ascii_alphabetic() => word(rest),
            Some(_) if digits(rest.strip_prefix('.').unwrap_or(rest)) > 0 => number(rest),
            Some(_) if rest.starts_with("**") => (Token::Symbol('^'), 2),
            Some(first) => (Token::Symbol(first), first.len_utf8()),
        };
        let start = self.text.len() - rest.len();
        (self.next, self.span) = (token, (start, start + len));
    }
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn word(text: &str) -> (Token<'_>, usize) {
    let len = text
        .bytes()
        .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
        .count();
    match &text[..len] {
        "i" | "I" => (Token::Number(Complex64::I), len),
        _ => {
            let len = len + subscript(&text[len..]).unwrap_or(0);
            (Token::Name(&text[..len]), len)
        }
    }
}

/// The length of a leading `[1]` or `[2,3]`.
fn subscript(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let len = inside
        .bytes()
        .take_while(|&byte| byte.is_ascii_digit() || byte == b',')
        .count();
    (inside[len..].starts_with(']') && inside[..len].split(',').all(|index| !index.is_empty())).then_some(len + 2)
}

fn number(text: &str) -> (Token<'_>, usize) {
    let mut len = digits(text);
    if text[len..].starts_with('.') {
        len += 1 + digits(&text[len + 1..]);
    }
    let is_zero = text[..len].bytes().all(|byte| matches!(byte, b'0' | b'.'));
    if let Some(exponent) = text[len..].strip_prefix(['e', 'E']) {
        let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if digits(unsigned) > 0 {
            len = text.len() - unsigned.len() + digits(unsigned);
        }
    }
    let value = text[..len]
        .parse()
        .ok()
        .filter(|&value| value != 0.0 || is_zero)
        .unwrap_or(f64::NAN);
    match word(&text[len..]) {
        (Token::Number(_), unit) => (Token::Number(Complex64::new(0.0, value)), len + unit),
        _ => (Token::Number(value.into()), len),
    }
}
