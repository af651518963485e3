//! Arrays, strings, the allocator and the containers against Rust's own.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::script::Script;

fn start() -> (Script, StdRng) {
    (Script::default(), StdRng::seed_from_u64(1))
}

/// `array` is code that leaves an address and a count.
fn holds(script: &mut Script, array: &str, words: &[i64]) {
    let words: Vec<_> = words.iter().map(i64::to_string).collect();
    script.prints_line(format!("{array} push ' ' call print_ints"), words.join(" "));
}

#[test]
fn arrays() {
    let (mut script, mut rng) = start();
    for count in 0..60 {
        let array = format!("push 100 push {count}");
        let mut words: Vec<i64> = (0..count).map(|_| rng.random_range(-20..20)).collect();
        script.input.extend(words.iter().map(|it| format!("{it} ")));
        script.does(format!("{array} call read_ints {array} call sort"));
        words.sort_unstable();
        holds(&mut script, &array, &words);

        let value = rng.random_range(-22..22);
        let search = |routine| format!("{array} push {value} call {routine}");
        script.leaves(search("lower_bound"), words.partition_point(|it| *it < value));
        script.leaves(search("upper_bound"), words.partition_point(|it| *it <= value));
        let index = words.iter().position(|it| *it == value);
        script.leaves(search("binary_search"), index.map_or(-1, |it| it as i64));

        let length = rng.random_range(0..=count);
        let [from, to] = [(); 2].map(|()| rng.random_range(0..=count - length));
        script.does(format!("push 100 + {from} push 100 + {to} push {length} call copy_words"));
        words.copy_within(from..from + length, to);
        script.does(format!("push 100 + {from} push {} push 99 call fill", length / 4));
        words[from..from + length / 4].fill(99);
        script.does(format!("{array} call reverse"));
        words.reverse();
        holds(&mut script, &array, &words);
    }
    script.check();
}

#[test]
fn strings() {
    let (mut script, mut rng) = start();
    for _ in 0..100 {
        let [a, b]: [String; 2] = [7, 4].map(|limit| {
            (0..rng.random_range(0..limit)).map(|_| rng.random_range('a'..='b')).collect()
        });
        script.does(format!("push {a:?} push 100 call string_store"));
        script.does(format!("push {b:?} push 200 call string_store"));
        let call = |routine| format!("push 100 push 200 call string_{routine}");
        script.leaves("push 100 call string_length", a.len());
        script.leaves(call("compare"), a.cmp(&b) as i8);
        script.leaves(call("find"), a.find(&b).map_or(-1, |it| it as i64));
        script.prints(call("append") + " push 200 call print_string", b + &a);
    }
    script.check();
}

#[test]
fn live_blocks_never_overlap() {
    let (mut script, mut rng) = start();
    let mut blocks = [const { None::<Vec<i64>> }; 8];
    script.does("var blocks[8]");
    for mark in 0..400 {
        let (slot, size) = (rng.random_range(0..8), rng.random_range(0..20));
        let block = format!("load blocks + {slot}");
        if let Some(words) = blocks[slot].replace(vec![mark; size]) {
            holds(&mut script, &format!("{block} push {}", words.len()), &words);
            script.does(format!("{block} call free"));
        }
        script.does(format!("push {size} call alloc store blocks + {slot}"));
        script.does(format!("{block} push {size} push {mark} call fill"));
    }
    script.check();
}

#[test]
fn containers_that_share_the_arena() {
    let (mut script, mut rng) = start();
    let (mut vector, mut map, mut queue) = (Vec::new(), BTreeMap::new(), BinaryHeap::new());
    script.does("var v, m, q\ncall vector_new store v call map_new store m call queue_new store q");
    for value in 0..600_i64 {
        let key = rng.random_range(-60..60_i64) << 40;
        let known = map.get(&key).copied();
        script.leaves(format!("load m push {key} push -1 call map_get"), known.unwrap_or(-1));
        script.leaves(format!("load m push {key} call map_has"), u8::from(known.is_some()));
        if vector.is_empty() || rng.random_range(0..5) < 3 {
            script.does(format!("load v push {value} call vector_push"));
            script.does(format!("load m push {key} push {value} call map_set"));
            script.does(format!("load q push {key} push {key} * 3 call queue_push"));
            vector.push(value);
            map.insert(key, value);
            queue.push(Reverse(key));
        } else {
            script.leaves("load v call vector_pop", vector.pop().unwrap());
            script.does(format!("load m push {key} call map_remove"));
            map.remove(&key);
            let Reverse(least) = queue.pop().unwrap();
            script.leaves("load q call queue_pop", least * 3);
            script.leaves("", least);
        }
    }
    script.leaves("load m call map_length", map.len());
    script.leaves("load q call queue_length", queue.len());
    holds(&mut script, "load v call vector_items", &vector);
    let keys = "load m call map_keys call vector_items copy 1 copy 1 call sort";
    holds(&mut script, keys, &map.into_keys().collect::<Vec<_>>());
    script.check();
}
