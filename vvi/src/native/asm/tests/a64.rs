use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv8::a64::InstDecoder;

use super::*;
use crate::native::asm::a64::{Assembler, HEAP};
use crate::state::GUARD_WORDS;

const FLAGS: [&str; 10] = ["eq", "ne", "lt", "ge", "lo", "hs", "hi", "ls", "mi", "pl"];
const NAMES: [&str; 6] = ["add", "sub", "mul", "and", "orr", "eor"];
const X1: Register = Register(1);
const X2: Register = Register(2);
const X22: Register = Register(22);

/// All that can hold a word.
fn registers() -> Vec<Register> {
    (0..16).chain(22..29).map(Register).collect()
}

fn read(emit: impl FnOnce(&mut Assembler)) -> Vec<String> {
    let mut asm = Assembler::default();
    emit(&mut asm);
    let decode = |bytes| InstDecoder::default().decode(&mut U8Reader::new(bytes)).unwrap();
    asm.link(0).unwrap().bytes.chunks(4).map(|it| decode(it).to_string()).collect()
}

/// The same for code that jumps to the instruction after it.
fn read_jumping(emit: impl FnOnce(&mut Assembler, Label)) -> Vec<String> {
    read(|asm| {
        let end = asm.code.label();
        emit(asm, end);
        asm.code.bind(end);
    })
}

#[test]
fn addresses() {
    let mut all = Listings::default();
    for (a, b) in pairs(&registers()) {
        let (x, y) = (a.0, b.0);
        let forms = [
            (Address::at(b, 0), format!("ldr x{x}, [x{y}]")),
            (Address::at(b, 32760), format!("ldr x{x}, [x{y}, 32760]")),
            (Address::at(b, 255), format!("ldur x{x}, [x{y}, 255]")),
            (Address::at(b, -256), format!("ldur x{x}, [x{y}, -256]")),
            (Address::at(b, 0x9008), format!("add x16, x{y}, 9, lsl 12; ldr x{x}, [x16, 8]")),
            (Address::at(b, -264), format!("sub x16, x{y}, 1, lsl 12; ldr x{x}, [x16, 3832]")),
            (Address::at(b, 0).indexed(a, 0), format!("ldr x{x}, [x{y}, x{x}]")),
            (Address::at(b, 0).indexed(a, 3), format!("ldr x{x}, [x{y}, x{x}, lsl 3]")),
            (
                Address::at(b, -4).indexed(a, 2),
                format!("add x16, x{y}, x{x}, lsl 2; ldur x{x}, [x16, -4]"),
            ),
        ];
        for (address, load) in forms {
            all.compare(read(|it| it.set(a, address)), &load);
            all.compare(read(|it| it.store(address, a)), &load.replace("ld", "st"));
        }
        all.compare(read(|it| it.store(Address::at(b, 8), 0)), &format!("str xzr, [x{y}, 8]"));
        all.compare(
            read(|it| it.store_byte(Address::at(b, 4095), a)),
            &format!("strb w{x}, [x{y}, 4095]"),
        );
        all.compare(
            read(|it| it.store_byte(Address::at(b, -1), a)),
            &format!("sturb w{x}, [x{y}, -1]"),
        );
        all.compare(
            read(|it| it.store_byte(Address::at(b, 0).indexed(a, 0), a)),
            &format!("strb w{x}, [x{y}, x{x}]"),
        );
        all.compare(read(|it| it.publish(b, a)), &format!("stlr x{x}, [x{y}]"));
    }
    let last_of_workspace = Address::at(HEAP, -8 * (GUARD_WORDS as i32 + 1));
    all.compare(read(|it| it.set(X1, last_of_workspace)), "ldr x1, [x21, 32760]");
    all.finish();
}

#[test]
fn constants() {
    let mut all = Listings::default();
    for (to, from) in pairs(&registers()) {
        let (t, f) = (to.0, from.0);
        for value in [0, 0xffff, 0x8001 << 16, 0x1234 << 32, i64::MIN, -1, !(0x1234 << 16)] {
            all.compare(read(|it| it.set(to, value)), &format!("mov x{t}, {value}"));
        }
        let quarters = format!(
            "mov x{t}, 4; movk x{t}, 3, lsl 16; movk x{t}, 2, lsl 32; movk x{t}, 1, lsl 48"
        );
        all.compare(read(|it| it.set(to, 0x0001_0002_0003_0004)), &quarters);
        all.compare(
            read(|it| it.set(to, !0xf_0000_0002)),
            &format!("mov x{t}, -3; movk x{t}, 0xfff0, lsl 32"),
        );
        for (sign, name) in [(1, "add"), (-1, "sub")] {
            all.compare(
                read(|it| it.sum(to, from, sign * 4095)),
                &format!("{name} x{t}, x{f}, 4095"),
            );
            let high = format!("{name} x{t}, x{f}, 4095, lsl 12");
            all.compare(read(|it| it.sum(to, from, sign * 0xff_f000)), &high);
            all.compare(
                read(|it| it.sum(to, from, sign * 0xff_f001)),
                &format!("{high}; {name} x{t}, x{t}, 1"),
            );
            all.compare(
                read(|it| it.operate(Operation::Sub, to, from, -sign * 9)),
                &format!("{name} x{t}, x{f}, 9"),
            );
        }
        all.compare(
            read(|it| it.sum(to, from, 1 << 24)),
            &format!("mov x16, 0x1000000; add x{t}, x{f}, x16"),
        );
        all.compare(read(|it| it.compare(to, 0)), &format!("cmp x{t}, 0"));
        all.compare(read(|it| it.compare(to, 4095)), &format!("cmp x{t}, 4095"));
        all.compare(read(|it| it.compare(to, -7)), &format!("cmn x{t}, 7"));
        all.compare(read(|it| it.compare(to, 4097)), &format!("mov x17, 4097; cmp x{t}, x17"));
        all.compare(read(|it| it.test_bits(to, 3)), &format!("tst x{t}, 3"));
        all.compare(
            read(|it| it.operate(Operation::Mul, to, from, 17)),
            &format!("add x{t}, x{f}, x{f}, lsl 4"),
        );
        all.compare(
            read(|it| it.operate(Operation::Mul, to, from, 16)),
            &format!("lsl x{t}, x{f}, 4"),
        );
        all.compare(
            read(|it| it.operate(Operation::And, to, from, 5)),
            &format!("mov x17, 5; and x{t}, x{f}, x17"),
        );
    }
    for bits in 1..64 {
        for (shift, name) in SHIFTS.into_iter().zip(["lsl", "asr", "lsr"]) {
            all.compare(
                read(|it| it.shift(shift, X22, X1, bits)),
                &format!("{name} x22, x1, {bits}"),
            );
        }
        for mask in (0..64).map(|start| (u64::MAX >> bits).rotate_left(start).cast_signed()) {
            for (operation, name) in OPERATIONS.into_iter().zip(NAMES).skip(3) {
                all.compare(
                    read(|it| it.operate(operation, X1, X22, mask)),
                    &format!("{name} x1, x22, {mask}"),
                );
            }
        }
    }
    all.finish();
}

#[test]
fn arithmetic() {
    let mut all = Listings::default();
    for (a, b) in pairs(&registers()).filter(|it| it.0 != it.1) {
        let to = Register(29);
        let (x, y) = (a.0, b.0);
        all.compare(read(|it| it.set(a, b)), &format!("mov x{x}, x{y}"));
        all.compare(read(|it| it.compare(a, b)), &format!("cmp x{x}, x{y}"));
        for (operation, name) in OPERATIONS.into_iter().zip(NAMES) {
            all.compare(
                read(|it| it.operate(operation, to, a, b)),
                &format!("{name} x29, x{x}, x{y}"),
            );
            all.compare(
                read(|it| it.operate(operation, b, a, b)),
                &format!("{name} x{y}, x{x}, x{y}"),
            );
        }
        for (condition, name) in CONDITIONS.into_iter().zip(FLAGS) {
            all.compare(
                read(|it| it.set_if(condition, a, b)),
                &format!("csel x{x}, x{y}, x{x}, {name}"),
            );
        }
        all.compare(read(|it| it.absolute(a, b)), &format!("cmp x{y}, 0; cneg x{x}, x{y}, lt"));
        all.compare(
            read(|it| it.multiply_high(a, b, 7)),
            &format!("mov x17, 7; umulh x{x}, x{y}, x17"),
        );
        let product = format!("umulh x16, x{x}, x{y}; mul x{x}, x{x}, x{y}; mov x{y}, x16");
        all.compare(read(|it| it.multiply_pair([a, b], a, b.into())), &product);
        for (division, (name, r)) in
            DIVISIONS.into_iter().zip([("udiv", 'w'), ("udiv", 'x'), ("sdiv", 'x')])
        {
            all.compare(
                read(|it| it.quotient(division, to, a, b)),
                &format!("{name} {r}29, {r}{x}, {r}{y}"),
            );
            let remainder = format!("{name} {r}17, {r}{x}, {r}{y}; msub x29, x17, x{y}, x{x}");
            all.compare(read(|it| it.remainder(division, to, a, b)), &remainder);
        }
        let halves = [b.into(), Source::Constant(-1)];
        let sum = format!("adds x{x}, x{x}, x{y}; mov x17, -1; adcs x{y}, x{y}, x17");
        all.compare(read(|it| it.operate_on_pair(Operation::Add, [a, b], halves, None)), &sum);
        let halves = [Source::Constant(9), a.into()];
        let difference =
            read_jumping(|it, end| it.operate_on_pair(Operation::Sub, [a, b], halves, Some(end)));
        all.compare(
            difference,
            &format!("mov x17, 9; subs x{x}, x{x}, x17; sbcs x{y}, x{y}, x{x}; b.vs 4"),
        );
    }
    all.compare(
        read_jumping(|it, end| it.divide_pair([X1, X22], X2, end)),
        "cmp x22, 0; b.ne 24; cmp x2, 0; b.eq 16; udiv x17, x1, x2; msub x22, x17, x2, x1; mov x1, x17",
    );
    all.finish();
}

#[test]
fn checks_for_overflow() {
    let mut all = Listings::default();
    let checked =
        |operation, to, b: Source| read_jumping(|it, end| it.checked(operation, to, X1, b, end));
    all.compare(checked(Operation::Add, X22, X2.into()), "adds x22, x1, x2; b.vs 4");
    all.compare(checked(Operation::Mul, X22, 2.into()), "adds x22, x1, x1; b.vs 4");
    all.compare(checked(Operation::Add, X22, 6.into()), "adds x22, x1, 6; b.vs 4");
    all.compare(checked(Operation::Sub, X1, 6.into()), "subs x16, x1, 6; b.vs 8; mov x1, x16");
    all.compare(checked(Operation::Sub, X2, X2.into()), "subs x16, x1, x2; b.vs 8; mov x2, x16");
    all.compare(
        checked(Operation::Mul, X22, X2.into()),
        "mul x22, x1, x2; smulh x17, x1, x2; cmp x17, x22, asr 63; b.ne 4",
    );
    all.finish();
}

#[test]
fn control() {
    let mut all = Listings::default();
    for (condition, name) in CONDITIONS.into_iter().zip(FLAGS) {
        all.compare(read_jumping(|it, end| it.jump_if(condition, end)), &format!("b.{name} 4"));
    }
    let jumps = read(|it| {
        let (start, aside) = (it.code.label_here(), it.code.label());
        it.jump(aside);
        it.call(start);
        it.jump_if_odd(X2, start);
        it.align_loop();
        it.code.switch_to(Section::Aside);
        it.code.bind(aside);
        it.jump(start);
    });
    all.compare(
        jumps,
        "b 32; str x30, [sp], -16; bl -8; tst x2, 1; b.ne -16; nop; nop; nop; b -32",
    );
    let slot = Address::at(X1, 8);
    all.compare(read(|it| it.jump_through(slot)), "ldr x17, [x1, 8]; br x17");
    all.compare(read(|it| it.call_through(slot)), "ldr x17, [x1, 8]; str x30, [sp], -16; blr x17");
    all.compare(read(Assembler::ret), "mov x17, x30; ldr x30, [sp, 16]!; ret x17");
    all.compare(read(Assembler::ret_by_jump), "mov x17, x30; ldr x30, [sp, 16]!; br x17");
    all.finish();
}

#[test]
fn crossings_to_the_host() {
    let mut all = Listings::default();
    let [host, native, context] = [8, 16, 24].map(|it| Address::at(HEAP, it));
    let saved = [(29, 30), (19, 20), (21, 22), (23, 24), (25, 26), (27, 28)];
    let pushes = saved.map(|(a, b)| format!("stp x{a}, x{b}, [sp, -16]!; ")).concat();
    let pops: String =
        saved.iter().rev().map(|(a, b)| format!("ldp x{a}, x{b}, [sp], 16; ")).collect();
    let to_native = "ldr x17, [x19, 16]; mov sp, x17; ldr x30, [sp]";
    let to_host = "str x30, [sp]; mov x17, sp; str x17, [x19, 16]; ldr x17, [x19, 8]; mov sp, x17";
    let workspace =
        read(|it| it.sum(Register(21), HEAP, -8 * (GUARD_WORDS as i64 + 0x1000))).join("; ");
    all.compare(read(|it| it.compare_native_stack(host)), "ldr x17, [x19, 8]; cmp sp, x17");
    all.compare(
        read(|it| it.come_from_host(host, native)),
        &format!("{pushes}mov x19, x0; {workspace}; mov x17, sp; str x17, [x19, 8]; {to_native}"),
    );
    all.compare(read(|it| it.return_to_host(host, native)), &format!("{to_host}; {pops}ret"));
    all.compare(
        read(|it| it.host_bridge(host, native, context)),
        &format!(
            "{to_host}; mov x17, x0; ldr x0, [x19, 24]; blr x17; {to_native}; \
             mov x17, x30; ldr x30, [sp, 16]!; ret x17"
        ),
    );
    all.compare(
        read_jumping(|it, bridge| it.call_host(bridge, 99, X2.into(), X1.into())),
        "mov x17, x1; mov x1, x2; mov x2, x17; mov x0, 99; str x30, [sp], -16; bl 4",
    );
    all.finish();
}
