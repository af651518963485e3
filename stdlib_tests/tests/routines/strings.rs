//! string.pvvs and convert.pvvs.

use rand::RngExt;

use crate::call::{Call, Effect, leaves, property, stores};

#[test]
fn strlen() {
    property("strlen", |call| {
        let text = call.text(b"ab \n\xff");
        (vec![call.heap_string(&text)], leaves([text.len() as i64]))
    });
}

#[test]
fn isdigit() {
    for code in (46..=59).chain([0, -48, 256 + 48, i64::MIN, i64::MIN + 50, i64::MAX]) {
        let is_digit = u8::try_from(code).is_ok_and(|byte| byte.is_ascii_digit());
        Call::new("isdigit", 0).check(&[code], &leaves([is_digit.into()]));
    }
}

#[test]
fn get_user_string() {
    property("get_user_string", |call| {
        call.input = call.text(b"abcdefgh \t\r\n\xc3\xff");
        let (size, address) = (call.rng.random_range(1..20), call.address());
        let within_room = &call.input[..call.input.len().min(size - 1)];
        let echoed = within_room.split_inclusive(|byte| *byte == b'\n').next().unwrap_or_default();
        let kept = echoed.strip_suffix(b"\n").unwrap_or(echoed);
        let words = kept.iter().copied().map(i64::from).chain([0]);
        let effect = Effect { output: echoed.to_vec(), ..stores((address..).zip(words)) };
        (vec![size as i64, address as i64], effect)
    });
}

#[test]
fn atoi() {
    property("atoi", |call| {
        let sign = call.pick(&["", "", "+", "-", "-"]);
        let digits = call.text(b"0123456789");
        let rest = call.pick(&["", " 1", "/", ":", "x-2"]);
        let address = call.heap_string(&[sign.as_bytes(), &digits, rest.as_bytes()].concat());
        let append = |n: i64, digit: &u8| n.wrapping_mul(10).wrapping_add((digit - b'0').into());
        let magnitude = digits.iter().fold(0, append);
        let number = if sign == "-" { magnitude.wrapping_neg() } else { magnitude };
        (vec![address], leaves([number, address + (sign.len() + digits.len()) as i64]))
    });
}
