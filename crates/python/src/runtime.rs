//! The run-time support, which is Python source that is compiled with each program.

/// The files that share the namespace of built-in names, each with the name that faults show.
pub(crate) const BUILTINS: &[(&str, &str)] = &[
    ("python/protocol.py", include_str!("../runtime/protocol.py")),
    ("python/arithmetic.py", include_str!("../runtime/arithmetic.py")),
    ("python/integers.py", include_str!("../runtime/integers.py")),
    ("python/infinity.py", include_str!("../runtime/infinity.py")),
    ("python/mixed.py", include_str!("../runtime/mixed.py")),
    ("python/digits.py", include_str!("../runtime/digits.py")),
    ("python/buffers.py", include_str!("../runtime/buffers.py")),
    ("python/lists.py", include_str!("../runtime/lists.py")),
    ("python/sorting.py", include_str!("../runtime/sorting.py")),
    ("python/tuples.py", include_str!("../runtime/tuples.py")),
    ("python/tables.py", include_str!("../runtime/tables.py")),
    ("python/dicts.py", include_str!("../runtime/dicts.py")),
    ("python/sets.py", include_str!("../runtime/sets.py")),
    ("python/ranges.py", include_str!("../runtime/ranges.py")),
    ("python/iteration.py", include_str!("../runtime/iteration.py")),
    ("python/reductions.py", include_str!("../runtime/reductions.py")),
    ("python/characters.py", include_str!("../runtime/characters.py")),
    ("python/searching.py", include_str!("../runtime/searching.py")),
    ("python/text.py", include_str!("../runtime/text.py")),
    ("python/formatting.py", include_str!("../runtime/formatting.py")),
    ("python/binary.py", include_str!("../runtime/binary.py")),
    ("python/console.py", include_str!("../runtime/console.py")),
];

/// The modules that a program can import, by name.
pub(crate) const MODULES: &[(&str, &str)] = &[
    ("bisect", include_str!("../runtime/modules/bisect.py")),
    ("collections", include_str!("../runtime/modules/collections.py")),
    ("copy", include_str!("../runtime/modules/copy.py")),
    ("functools", include_str!("../runtime/modules/functools.py")),
    ("heapq", include_str!("../runtime/modules/heapq.py")),
    ("itertools", include_str!("../runtime/modules/itertools.py")),
    ("math", include_str!("../runtime/modules/math.py")),
    ("operator", include_str!("../runtime/modules/operator.py")),
    ("string", include_str!("../runtime/modules/string.py")),
    ("sys", include_str!("../runtime/modules/sys.py")),
];
