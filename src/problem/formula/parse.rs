//! From tokens to a tape.

use super::lex::{Fault, Token, tokens};
use super::tape::{Function, Node, Operator, Tape};

/// How deeply brackets, signs, powers and functions may nest.
const MOST_DEPTH: usize = 50;

/// The node that holds what was just parsed.
type Parsed = Result<usize, Fault>;

pub fn parse(text: &str) -> Result<Tape, Fault> {
    let mut parser =
        Parser { tokens: tokens(text)?, next: 0, end: text.chars().count(), depth: 0, tape: Tape::default() };
    parser.sum()?;
    match parser.peek() {
        None => Ok(parser.tape),
        Some(Token::Sign(')')) => parser.fail("this bracket was never opened."),
        Some(Token::Sign(',')) => {
            parser.fail("a comma only separates the arguments of min, max and pow. Write decimals with a point.")
        }
        Some(_) => parser.fail("an operator is missing before this."),
    }
}

struct Parser {
    tokens: Vec<(usize, Token)>,
    next: usize,
    end: usize,
    depth: usize,
    tape: Tape,
}

impl Parser {
    fn peek(&self) -> Option<Token> {
        self.tokens.get(self.next).map(|&(_, token)| token)
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_there = self.peek() == Some(Token::Sign(sign));
        self.next += usize::from(is_there);
        is_there
    }

    fn fail<T>(&self, fault: &str) -> Result<T, Fault> {
        Err((self.tokens.get(self.next).map_or(self.end, |&(at, _)| at), fault.into()))
    }

    fn join(&mut self, operator: Operator, left: usize, right: fn(&mut Self) -> Parsed) -> Parsed {
        let right = right(self)?;
        Ok(self.tape.push(Node::Binary(operator, left, right)))
    }

    fn sum(&mut self) -> Parsed {
        let mut left = self.product()?;
        loop {
            let operator = if self.eat('+') {
                Operator::Plus
            } else if self.eat('-') {
                Operator::Minus
            } else {
                return Ok(left);
            };
            left = self.join(operator, left, Self::product)?;
        }
    }

    /// An implied product is an ordinary one: `1/2x` is x/2.
    fn product(&mut self) -> Parsed {
        let mut left = self.signed()?;
        loop {
            let is_implied = !matches!(
                self.peek(),
                None | Some(Token::Number(_) | Token::Sign('+' | '-' | '*' | '/' | '^' | ')' | ','))
            );
            let operator = if is_implied || self.eat('*') {
                Operator::Times
            } else if self.eat('/') {
                Operator::Over
            } else {
                return Ok(left);
            };
            left = self.join(operator, left, Self::signed)?;
        }
    }

    /// A power binds more tightly than a sign before it, and groups to the right.
    fn signed(&mut self) -> Parsed {
        if self.depth > MOST_DEPTH {
            return self.fail(&format!("it is nested more than {MOST_DEPTH} deep."));
        }
        self.depth += 1;
        let node = if self.eat('-') {
            let inner = self.signed()?;
            self.tape.push(Node::Call(Function::Negative, inner))
        } else if self.eat('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.eat('^') { self.join(Operator::Power, base, Self::signed)? } else { base }
        };
        self.depth -= 1;
        Ok(node)
    }

    fn atom(&mut self) -> Parsed {
        let node = match self.peek() {
            Some(Token::Sign('(')) => return self.bracketed(None),
            Some(Token::Number(number)) => Node::Number(number),
            Some(Token::Constant(name)) => Node::Constant(name),
            Some(Token::Variable(index, is_lettered)) => {
                if self.tape.variables > 0 && self.tape.is_lettered != is_lettered {
                    return self.fail("use either x and y, or x1, x2 and so on, but not both.");
                }
                (self.tape.variables, self.tape.is_lettered) = (self.tape.variables.max(index + 1), is_lettered);
                Node::Variable(index)
            }
            Some(Token::Function(function)) => return self.call(function),
            Some(Token::Pair(operator)) => {
                self.next += 1;
                return self.bracketed(Some(operator));
            }
            _ => return self.fail("a number, a variable or a bracket is missing."),
        };
        self.next += 1;
        Ok(self.tape.push(node))
    }

    /// One expression in brackets, or the two arguments of an operator.
    fn bracketed(&mut self, pair: Option<Operator>) -> Parsed {
        const TWO: &str = "min, max and pow take two arguments, in brackets and with a comma between.";
        let mut node = if self.eat('(') { self.sum()? } else { self.fail(TWO)? };
        if let Some(operator) = pair {
            node = if self.eat(',') { self.join(operator, node, Self::sum)? } else { self.fail(TWO)? };
        }
        match self.peek() {
            _ if self.eat(')') => Ok(node),
            Some(Token::Sign(',')) => self.fail("there is one argument too many. Write decimals with a point."),
            Some(_) => self.fail("an operator is missing before this."),
            None => self.fail("a closing bracket is missing."),
        }
    }

    /// `sin(x)`, `sin^2(x)`, or with no brackets `sin 2x`, which takes in factors up to the next function.
    fn call(&mut self, function: Function) -> Parsed {
        self.next += 1;
        let power = if self.eat('^') { Some(self.atom_of_a_power()?) } else { None };
        let argument = if self.peek() == Some(Token::Sign('(')) {
            self.bracketed(None)?
        } else {
            let mut argument = self.signed()?;
            // A root sign covers only what stands next to it.
            while function != Function::Sqrt && matches!(self.peek(), Some(Token::Variable(..) | Token::Constant(_))) {
                argument = self.join(Operator::Times, argument, Self::signed)?;
            }
            argument
        };
        let call = self.tape.push(Node::Call(function, argument));
        Ok(power.map_or(call, |power| self.tape.push(Node::Binary(Operator::Power, call, power))))
    }

    /// The 2 of `sin^2`. A negative one could mean the inverse function, so it is refused.
    fn atom_of_a_power(&mut self) -> Parsed {
        let ahead = self.next + usize::from(self.peek() == Some(Token::Sign('(')));
        match self.tokens.get(ahead) {
            Some((_, Token::Number(_))) => self.atom(),
            _ => self.fail("put this power after the function's brackets. For an inverse, write asin, acos or atan."),
        }
    }
}
