use yaxpeax_arch::LengthedInstruction;
use yaxpeax_x86::long_mode::InstDecoder;

use super::*;
use crate::native::asm::x64::Assembler;

const WORDS: [&str; 8] = ["rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"];
const BYTES: [&str; 8] = ["al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil"];
const FLAGS: [&str; 10] = ["z", "nz", "l", "ge", "b", "nb", "a", "na", "s", "ns"];
const NAMES: [&str; 6] = ["add", "sub", "imul", "and", "or", "xor"];
const WIDE: i64 = 0x1234_5678_9abc;
const RAX: Register = Register(0);
const RCX: Register = Register(1);
const RSI: Register = Register(6);
const R9: Register = Register(9);

fn word(register: Register) -> String {
    WORDS.get(register.index()).map_or(format!("r{}", register.0), ToString::to_string)
}

fn half(register: Register) -> String {
    if register.0 < 8 { word(register).replacen('r', "e", 1) } else { word(register) + "d" }
}

fn byte(register: Register) -> String {
    BYTES.get(register.index()).map_or(word(register) + "b", ToString::to_string)
}

/// All but the stack pointer and the assembler's own two.
fn registers() -> Vec<Register> {
    (0..16).filter(|it| ![0, 2, 4].contains(it)).map(Register).collect()
}

fn read(emit: impl FnOnce(&mut Assembler)) -> Vec<String> {
    let mut asm = Assembler::default();
    emit(&mut asm);
    let (code, mut at, mut lines) = (asm.link(0).unwrap().bytes, 0, Vec::new());
    while at < code.len() {
        let instruction = InstDecoder::default().decode_slice(&code[at..]).unwrap();
        at += instruction.len().to_const() as usize;
        lines.push(instruction.to_string());
    }
    lines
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
    let indexes = (0..16)
        .filter(|it| *it != 4)
        .flat_map(|it| (0..4).map(move |shift| Some((Register(it), shift))));
    for (base, index) in
        indexes.chain([None]).flat_map(|index| (0..16).map(move |it| (Register(it), index)))
    {
        for offset in [0, 1, 127, 128, -128, -129, i32::MAX, i32::MIN] {
            let (address, other) = (Address { base, index, offset }, Register(15 - base.0));
            let index =
                index.map_or(String::new(), |it| format!(" + {} * {}", word(it.0), 1 << it.1));
            let offset = if offset == 0 { String::new() } else { format!(" + {offset}") };
            let (at, name) = (format!("[{}{index}{offset}]", word(base)), word(other));
            all.compare(read(|it| it.set(other, address)), &format!("mov {name}, qword {at}"));
            all.compare(read(|it| it.store(address, other)), &format!("mov qword {at}, {name}"));
            all.compare(read(|it| it.store(address, -5)), &format!("mov qword {at}, -5"));
            all.compare(
                read(|it| it.store_byte(address, other)),
                &format!("mov byte {at}, {}", byte(other)),
            );
            all.compare(read(|it| it.compare(other, address)), &format!("cmp {name}, qword {at}"));
            all.compare(read(|it| it.jump_through(address)), &format!("jmp qword {at}"));
            all.compare(read(|it| it.call_through(address)), &format!("call qword {at}"));
        }
    }
    all.finish();
}

#[test]
fn constants() {
    let mut all = Listings::default();
    for (to, from) in pairs(&registers()).filter(|it| it.0 != it.1) {
        let (t, f) = (word(to), word(from));
        for value in [0, 1, i32::MAX.into()] {
            all.compare(read(|it| it.set(to, value)), &format!("mov {}, {value}", half(to)));
        }
        for value in [-1, i32::MIN.into(), 1 << 32, WIDE, -WIDE, i64::MIN] {
            all.compare(read(|it| it.set(to, value)), &format!("mov {t}, {value}"));
        }
        all.compare(read(|it| it.compare(to, 0)), &format!("test {t}, {t}"));
        all.compare(read(|it| it.compare(to, WIDE)), &format!("mov rdx, {WIDE}; cmp {t}, rdx"));
        all.compare(read(|it| it.sum(to, from, 0)), &format!("mov {t}, {f}"));
        all.compare(
            read(|it| it.sum(to, from, WIDE)),
            &format!("mov rdx, {WIDE}; lea {t}, qword [{f} + rdx * 1]"),
        );
        all.compare(
            read(|it| it.store(Address::at(to, 8), WIDE)),
            &format!("mov rdx, {WIDE}; mov qword [{t} + 8], rdx"),
        );
        all.compare(read(|it| it.test_bits(to, 3)), &format!("test {}, 3", byte(to)));
        for value in [7, 127, -128, 129, -129, i32::MAX.into(), i32::MIN.into()] {
            all.compare(read(|it| it.compare(to, value)), &format!("cmp {t}, {value}"));
            for (operation, name) in OPERATIONS.into_iter().zip(NAMES) {
                let expected = match operation {
                    Operation::Add => format!("lea {t}, qword [{f} + {value}]"),
                    Operation::Mul => format!("imul {t}, {f}, {value}"),
                    _ => format!("mov {t}, {f}; {name} {t}, {value}"),
                };
                all.compare(read(|it| it.operate(operation, to, from, value)), &expected);
            }
        }
        for factor in [2, 3, 5, 9] {
            let expected = format!("lea {t}, qword [{f} + {f} * {}]", factor - 1);
            all.compare(read(|it| it.operate(Operation::Mul, to, from, factor)), &expected);
        }
        all.compare(read(|it| it.operate(Operation::Mul, to, to, 64)), &format!("shl {t}, 6"));
        for (shift, name) in SHIFTS.into_iter().zip(["shl", "sar", "shr"]) {
            for bits in [1, 31, 32, 63] {
                all.compare(
                    read(|it| it.shift(shift, to, from, bits)),
                    &format!("mov {t}, {f}; {name} {t}, {bits}"),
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
        let (x, y) = (word(a), word(b));
        all.compare(read(|it| it.compare(a, b)), &format!("cmp {x}, {y}"));
        all.compare(read(|it| it.publish(a, b)), &format!("mov qword [{x}], {y}"));
        for (operation, name) in OPERATIONS.into_iter().zip(NAMES) {
            all.compare(read(|it| it.operate(operation, a, a, b)), &format!("{name} {x}, {y}"));
            all.compare(
                read(|it| it.operate(operation, a, a, Address::at(b, 8))),
                &format!("{name} {x}, qword [{y} + 8]"),
            );
            let apart = match operation {
                Operation::Add => format!("lea rax, qword [{x} + {y} * 1]"),
                _ => format!("mov rax, {x}; {name} rax, {y}"),
            };
            all.compare(read(|it| it.operate(operation, RAX, a, b)), &apart);
            let into_second = match operation {
                Operation::Sub => format!("mov rdx, {y}; mov {y}, {x}; sub {y}, rdx"),
                _ => format!("{name} {y}, {x}"),
            };
            all.compare(read(|it| it.operate(operation, b, a, b)), &into_second);
        }
        for (condition, name) in CONDITIONS.into_iter().zip(FLAGS) {
            all.compare(read(|it| it.set_if(condition, a, b)), &format!("cmov{name} {x}, {y}"));
        }
        all.compare(
            read(|it| it.absolute(a, b)),
            &format!("mov {x}, {y}; neg {x}; cmovs {x}, {y}"),
        );
        all.compare(
            read(|it| it.absolute(a, a)),
            &format!("mov rdx, {x}; neg rdx; cmovs rdx, {x}; mov {x}, rdx"),
        );
        all.compare(
            read(|it| it.multiply_high(a, b, 7)),
            &format!("mov eax, 7; mul {y}; mov {x}, rdx"),
        );
        all.compare(
            read(|it| it.multiply_high(a, RAX, 7)),
            &format!("mov edx, 7; mul rdx; mov {x}, rdx"),
        );
        all.compare(
            read(|it| it.multiply_pair([a, b], a, b.into())),
            &format!("mov rax, {y}; mul {x}; mov {x}, rax; mov {y}, rdx"),
        );
        let divisions = [
            format!("xor edx, edx; div {}", half(b)),
            format!("xor edx, edx; div {y}"),
            format!("cqo; idiv {y}"),
        ];
        for (division, text) in DIVISIONS.into_iter().zip(divisions) {
            all.compare(
                read(|it| it.quotient(division, a, a, b)),
                &format!("mov rax, {x}; {text}; mov {x}, rax"),
            );
            all.compare(
                read(|it| it.remainder(division, a, a, b)),
                &format!("mov rax, {x}; {text}; mov {x}, rdx"),
            );
        }
        let halves = [b.into(), Source::Constant(-1)];
        all.compare(
            read(|it| it.operate_on_pair(Operation::Add, [a, b], halves, None)),
            &format!("add {x}, {y}; adc {y}, -1"),
        );
        let halves = [Source::Constant(WIDE), a.into()];
        let difference =
            read_jumping(|it, end| it.operate_on_pair(Operation::Sub, [a, b], halves, Some(end)));
        all.compare(difference, &format!("mov rdx, {WIDE}; sub {x}, rdx; sbb {y}, {x}; jo 0"));
    }
    let division = read_jumping(|it, end| it.divide_pair([RCX, R9], RSI, end));
    all.compare(
        division,
        "cmp r9, rsi; jnb 15; mov rax, rcx; mov rdx, r9; div rsi; mov rcx, rax; mov r9, rdx",
    );
    all.finish();
}

#[test]
fn checks_for_overflow() {
    let mut all = Listings::default();
    let checked =
        |operation, to, b: Source| read_jumping(|it, end| it.checked(operation, to, RCX, b, end));
    all.compare(checked(Operation::Add, R9, RSI.into()), "mov r9, rcx; add r9, rsi; jo 0");
    all.compare(checked(Operation::Mul, R9, 2.into()), "mov r9, rcx; add r9, rcx; jo 0");
    all.compare(checked(Operation::Mul, RCX, 10.into()), "imul rax, rcx, 10; jo 3; mov rcx, rax");
    all.compare(
        checked(Operation::Sub, RSI, RSI.into()),
        "mov rax, rcx; sub rax, rsi; jo 3; mov rsi, rax",
    );
    all.compare(checked(Operation::Add, RCX, 6.into()), "add rcx, 6; jo 0; sub rcx, 6; jmp -9");
    all.compare(
        checked(Operation::Sub, RCX, RSI.into()),
        "sub rcx, rsi; jo 0; add rcx, rsi; jmp -8",
    );
    all.finish();
}

#[test]
fn control() {
    let mut all = Listings::default();
    for (condition, name) in CONDITIONS.into_iter().zip(FLAGS) {
        all.compare(read_jumping(|it, end| it.jump_if(condition, end)), &format!("j{name} 0"));
        // A short jump reaches back over 126 bytes and itself.
        for (gap, len) in [(0, 2), (126, 2), (127, 6)] {
            let mut lines = read(|it| {
                let start = it.code.label_here();
                (0..gap).for_each(|_| it.ret());
                it.jump_if(condition, start);
            });
            all.compare(lines.split_off(gap), &format!("j{name} -{}", gap + len));
        }
    }
    let jumps = read(|it| {
        let (start, aside) = (it.code.label_here(), it.code.label());
        it.jump(start);
        it.jump(aside);
        it.call(start);
        it.jump_if_odd(RSI, start);
        it.code.switch_to(Section::Aside);
        it.code.bind(aside);
        it.ret_by_jump();
    });
    all.compare(jumps, "jmp -2; jmp 11; call -12; test sil, 1; jnz -18; pop rdx; jmp rdx");
    for gap in 1..16 {
        let mut len = 0;
        let lines = read(|it| {
            (0..gap).for_each(|_| it.ret());
            it.align_loop();
            len = it.code.offset();
        });
        assert!(len == 16 && lines[gap..].iter().all(|it| it.starts_with("nop")), "{lines:?}");
    }
    all.finish();
}

#[test]
fn crossings_to_the_host() {
    let mut all = Listings::default();
    let [host, native, context] = [8, 16, 24].map(|it| Address::at(Register(3), it));
    all.compare(read(|it| it.compare_native_stack(host)), "cmp rsp, qword [rbx + 8]");
    all.compare(
        read(|it| it.come_from_host(host, native)),
        "push rbx; push rbp; push r12; push r13; push r14; push r15; push rax; mov rbx, rdi; \
         mov qword [rbx + 8], rsp; mov rsp, qword [rbx + 16]",
    );
    all.compare(
        read(|it| it.return_to_host(host, native)),
        "mov qword [rbx + 16], rsp; mov rsp, qword [rbx + 8]; \
         pop rax; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx; ret",
    );
    all.compare(
        read(|it| it.host_bridge(host, native, context)),
        "mov qword [rbx + 16], rsp; mov rsp, qword [rbx + 8]; mov rdi, qword [rbx + 24]; \
         call rax; mov rsp, qword [rbx + 16]; ret",
    );
    all.compare(
        read_jumping(|it, bridge| it.call_host(bridge, 99, R9.into(), RSI.into())),
        "mov rdx, rsi; mov rsi, r9; mov eax, 99; call 0",
    );
    all.finish();
}
