//! Writes out the methods that `@dataclass`, `namedtuple`, `NamedTuple`, `Enum` and
//! `@total_ordering` would make while running, so that later stages see ordinary classes.

use ruff_python_ast::name::Name;
use ruff_python_ast::relocate::relocate_expr;
use ruff_python_ast::visitor::transformer::{Transformer, walk_expr, walk_stmt};
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Expr, ExprCall, Keyword, Stmt, StmtClassDef};
use ruff_text_size::{Ranged, TextRange};
use rustc_hash::FxHashMap;

use crate::output::{Place, Problem};

/// Starts a name that means one of the run-time support's. No program can spell it.
pub(crate) const SUPPORT_PREFIX: &str = "%";
/// Stands for [`SUPPORT_PREFIX`] in the text that is written here.
const SPELLED_PREFIX: &str = "_support_";

pub(super) fn expand(body: &mut [Stmt]) -> Result<(), Problem> {
    let mut imports = Imports::default();
    imports.visit_body(body);
    let expander =
        Expander { imports, dataclasses: Default::default(), problem: Default::default() };
    body.iter_mut().for_each(|it| expander.visit_stmt(it));
    expander.problem.into_inner().map_or(Ok(()), Err)
}

/// The full name of each imported name.
#[derive(Default)]
struct Imports {
    names: FxHashMap<String, String>,
}

const MAKERS: [&str; 8] = [
    "collections.namedtuple",
    "dataclasses.dataclass",
    "dataclasses.field",
    "enum.Enum",
    "enum.auto",
    "functools.total_ordering",
    "typing.ClassVar",
    "typing.NamedTuple",
];

impl Visitor<'_> for Imports {
    fn visit_stmt(&mut self, statement: &Stmt) {
        let (module, aliases) = match statement {
            Stmt::Import(it) => (String::new(), &it.names),
            Stmt::ImportFrom(it) => (format!("{}.", it.module.as_deref().unwrap_or("")), &it.names),
            _ => return visitor::walk_stmt(self, statement),
        };
        for alias in aliases {
            let name = alias.asname.as_ref().unwrap_or(&alias.name);
            self.names.insert(name.to_string(), format!("{module}{}", alias.name));
            let members = MAKERS.iter().filter_map(|it| Some((it.strip_prefix(&module)?, *it)));
            self.names.extend(members.filter(|_| name == "*").map(|it| (it.0.into(), it.1.into())));
        }
    }

    fn visit_expr(&mut self, _: &Expr) {}
}

impl Imports {
    fn is(&self, expression: &Expr, full_name: &str) -> bool {
        let found = match expression {
            Expr::Name(it) => self.names.get(it.id.as_str()).cloned(),
            Expr::Attribute(it) => (it.value.as_name_expr())
                .and_then(|module| self.names.get(module.id.as_str()))
                .map(|module| format!("{module}.{}", it.attr)),
            _ => None,
        };
        found.as_deref() == Some(full_name)
    }

    fn call<'a>(&self, expression: &'a Expr, full_name: &str) -> Option<&'a ExprCall> {
        expression.as_call_expr().filter(|it| self.is(&it.func, full_name))
    }
}

#[derive(Clone)]
struct Field {
    name: String,
    /// The text of an expression, in the class's scope.
    default: Option<String>,
    has_factory: bool,
    is_parameter: bool,
    is_shown: bool,
    is_compared: bool,
}

impl Field {
    fn new(name: &str, default: Option<String>) -> Self {
        let name = name.to_owned();
        Self {
            name,
            default,
            has_factory: false,
            is_parameter: true,
            is_shown: true,
            is_compared: true,
        }
    }

    fn parameter(&self) -> String {
        self.default.as_ref().map_or(self.name.clone(), |it| format!("{}={it}", self.name))
    }
}

/// Each field as `show` writes it, with a comma after it.
fn each<'a>(
    fields: impl IntoIterator<Item = &'a Field>,
    show: impl Fn(&Field) -> String,
) -> String {
    fields.into_iter().map(|it| show(it) + ", ").collect()
}

fn refusal(at: &impl Ranged, message: &str, help: &str) -> Problem {
    Problem::new(Place::in_program(at.range()), message, help)
}

fn flag(keyword: &Keyword) -> Result<bool, Problem> {
    let value = keyword.value.as_boolean_literal_expr().map(|it| it.value);
    value.ok_or_else(|| refusal(keyword, "this option is supported only as True or False", ""))
}

fn defines(class: &StmtClassDef, method: &str) -> bool {
    class.body.iter().any(|it| it.as_function_def_stmt().is_some_and(|it| &it.name == method))
}

struct Expander {
    imports: Imports,
    /// The fields of the classes so far, for their subclasses.
    dataclasses: std::cell::RefCell<FxHashMap<String, Vec<Field>>>,
    problem: std::cell::RefCell<Option<Problem>>,
}

impl Transformer for Expander {
    fn visit_stmt(&self, statement: &mut Stmt) {
        walk_stmt(self, statement);
        if let Err(problem) = self.expand(statement) {
            self.problem.borrow_mut().get_or_insert(problem);
        }
    }

    fn visit_expr(&self, _: &mut Expr) {}
}

impl Expander {
    fn expand(&self, statement: &mut Stmt) -> Result<(), Problem> {
        if let Stmt::Assign(assignment) = statement
            && let [Expr::Name(target)] = &assignment.targets[..]
            && let Some(call) = self.imports.call(&assignment.value, "collections.namedtuple")
        {
            let range = assignment.range;
            let (name, fields, defaults) = tuple_fields(call)?;
            let text = format!("class {}: {SPELLED_PREFIX}name = {name:?}", target.id);
            *statement = statements(&text, range)?.swap_remove(0);
            let Stmt::ClassDef(class) = statement else { return Ok(()) };
            return as_named_tuple(class, &fields, defaults);
        }
        let Stmt::ClassDef(class) = statement else { return Ok(()) };
        if let Some(base) = class.bases().first().cloned() {
            if self.imports.is(&base, "typing.NamedTuple") {
                let fields = self.annotated_fields(class)?;
                as_named_tuple(class, &fields, Vec::new())?;
            } else if let Some(call) = self.imports.call(&base, "collections.namedtuple") {
                let (_, fields, defaults) = tuple_fields(call)?;
                as_named_tuple(class, &fields, defaults)?;
            } else if self.imports.is(&base, "enum.Enum") {
                self.as_enum(class)?;
            }
        }
        for at in (0..class.decorator_list.len()).rev() {
            let decorator = class.decorator_list[at].expression.clone();
            let call = self.imports.call(&decorator, "dataclasses.dataclass");
            if call.is_some() || self.imports.is(&decorator, "dataclasses.dataclass") {
                self.as_dataclass(class, call.map_or(&[], |it| &it.arguments.keywords))?;
            } else if self.imports.is(&decorator, "functools.total_ordering") {
                with_total_order(class)?;
            } else {
                continue;
            }
            class.decorator_list.remove(at);
        }
        Ok(())
    }

    /// A call of `field` is replaced by its default or its factory, which the methods read by name.
    fn annotated_fields(&self, class: &mut StmtClassDef) -> Result<Vec<Field>, Problem> {
        let mut fields = Vec::new();
        for line in class.body.iter_mut().filter_map(Stmt::as_ann_assign_stmt_mut) {
            let kind =
                line.annotation.as_subscript_expr().map_or(&*line.annotation, |it| &it.value);
            let Expr::Name(target) = &mut *line.target else { continue };
            if self.imports.is(kind, "typing.ClassVar") {
                continue;
            }
            let mut field = Field::new(&target.id, None);
            let call =
                line.value.as_deref().and_then(|it| self.imports.call(it, "dataclasses.field"));
            if let Some(call) = call.cloned() {
                line.value = None;
                for keyword in &call.arguments.keywords {
                    match keyword.arg.as_deref().unwrap_or("**") {
                        option @ ("default" | "default_factory") => {
                            field.has_factory = option != "default";
                            line.value = Some(keyword.value.clone().into());
                        }
                        "init" => field.is_parameter = flag(keyword)?,
                        "repr" => field.is_shown = flag(keyword)?,
                        "compare" => field.is_compared = flag(keyword)?,
                        _ => {
                            return Err(refusal(
                                keyword,
                                "this option of `field` is not supported",
                                "",
                            ));
                        }
                    }
                }
            }
            if field.has_factory {
                target.id = Name::new(format!("_make_{}", field.name));
                field.default = Some(format!("{SPELLED_PREFIX}_absent"));
            } else if line.value.is_some() {
                field.default = Some(field.name.clone());
            }
            fields.push(field);
        }
        Ok(fields)
    }

    fn as_dataclass(&self, class: &mut StmtClassDef, options: &[Keyword]) -> Result<(), Problem> {
        let (mut has_init, mut has_repr, mut has_eq) = (true, true, true);
        let (mut has_order, mut is_frozen, mut has_hash) = (false, false, false);
        for option in options {
            match option.arg.as_deref().unwrap_or("**") {
                "init" => has_init = flag(option)?,
                "repr" => has_repr = flag(option)?,
                "eq" => has_eq = flag(option)?,
                "order" => has_order = flag(option)?,
                "frozen" => is_frozen = flag(option)?,
                "unsafe_hash" => has_hash = flag(option)?,
                "slots" => {}
                _ => {
                    return Err(refusal(option, "this option of `dataclass` is not supported", ""));
                }
            }
        }
        let base = class.bases().first().and_then(Expr::as_name_expr).map(|it| it.id.to_string());
        let inherited = base.as_ref().and_then(|it| self.dataclasses.borrow().get(it).cloned());
        let mut fields = inherited.unwrap_or_default();
        for field in fields.iter_mut().filter(|it| !it.has_factory && it.default.is_some()) {
            field.default = base.as_ref().map(|base| format!("{base}.{}", field.name));
        }
        for own in self.annotated_fields(class)? {
            match fields.iter_mut().find(|it| it.name == own.name) {
                Some(field) => *field = own,
                None => fields.push(own),
            }
        }
        let parameters = || fields.iter().filter(|it| it.is_parameter);
        let values = |of: &str| {
            each(fields.iter().filter(|it| it.is_compared), |it| format!("{of}.{}", it.name))
        };
        let mut text =
            format!("__match_args__ = ({})\n", each(parameters(), |it| format!("{:?}", it.name)));
        if has_init && !defines(class, "__init__") {
            text += &format!("def __init__(self, {}):\n", each(parameters(), Field::parameter));
            for Field { name, has_factory, is_parameter, .. } in &fields {
                let made = format!("{SPELLED_PREFIX}type(self)._make_{name}()");
                text += &match (has_factory, is_parameter) {
                    (true, true) => format!(
                        " self.{name} = {made} if {name} is {SPELLED_PREFIX}_absent else {name}\n"
                    ),
                    (true, false) => format!(" self.{name} = {made}\n"),
                    (false, true) => format!(" self.{name} = {name}\n"),
                    (false, false) => String::new(),
                };
            }
            text += &format!(" {SPELLED_PREFIX}_after_init(self)\n");
        }
        if has_repr && !defines(class, "__repr__") {
            let shown = fields.iter().filter(|it| it.is_shown);
            let shown: Vec<_> = shown.map(|it| format!("{0}={{self.{0}!r}}", it.name)).collect();
            let name = format!("{SPELLED_PREFIX}type(self).__qualname__");
            text += &format!("def __repr__(self): return f'{{{name}}}({})'\n", shown.join(", "));
        }
        let orders = ORDERS.into_iter().filter(|_| has_order);
        let equality = [("__eq__", "==")].into_iter().filter(|it| has_eq && !defines(class, it.0));
        for (method, operator) in orders.chain(equality) {
            let test = format!("({}) {operator} ({})", values("self"), values("other"));
            let compare =
                format!("{SPELLED_PREFIX}_if_alike(self, other, lambda self, other: {test})");
            text += &format!("def {method}(self, other): return {compare}\n");
        }
        if (has_hash || (has_eq && is_frozen)) && !defines(class, "__hash__") {
            text += &format!(
                "def __hash__(self): return {SPELLED_PREFIX}_hash(({}))\n",
                values("self")
            );
        }
        if is_frozen {
            text += &format!("{SPELLED_PREFIX}frozen = True\n");
        }
        self.dataclasses.borrow_mut().insert(class.name.to_string(), fields);
        add(class, &text)
    }

    /// The members are made once the class exists, by a method that `flow` then calls.
    fn as_enum(&self, class: &mut StmtClassDef) -> Result<(), Problem> {
        if defines(class, "__init__") {
            return Err(refusal(
                &class.name,
                "`__init__` in an `Enum` is not supported",
                "read `self.value`",
            ));
        }
        let mut text = format!(
            "@{SPELLED_PREFIX}classmethod\ndef {SPELLED_PREFIX}complete(cls):\n cls._members_ = []\n cls._by_name_ = {{}}\n"
        );
        for line in class.body.iter_mut().filter_map(Stmt::as_assign_stmt_mut) {
            let [Expr::Name(target)] = &mut line.targets[..] else {
                return Err(refusal(line, "each member of an `Enum` needs a line of its own", ""));
            };
            let name = target.id.to_string();
            if name.starts_with('_') {
                continue;
            }
            let value = match self.imports.call(&line.value, "enum.auto") {
                Some(_) => format!("{SPELLED_PREFIX}_following(cls)"),
                None => format!("cls._value_{name}"),
            };
            target.id = Name::new(format!("_value_{name}"));
            text += &format!(" cls.{name} = {SPELLED_PREFIX}_member(cls, {name:?}, {value})\n");
        }
        set_base(class, "_Enum")?;
        add(class, &text)
    }
}

const ORDERS: [(&str, &str); 4] =
    [("__lt__", "<"), ("__le__", "<="), ("__gt__", ">"), ("__ge__", ">=")];

/// The type's name, its fields, and the defaults of the last of them.
fn tuple_fields(call: &ExprCall) -> Result<(String, Vec<Field>, Vec<Expr>), Problem> {
    let text = |it: &Expr| Some(it.as_string_literal_expr()?.value.to_str().to_owned());
    let items = |it: &Expr| match it {
        Expr::List(it) => Some(it.elts.clone()),
        Expr::Tuple(it) => Some(it.elts.clone()),
        _ => None,
    };
    let read = || {
        let names = call.arguments.find_argument_value("field_names", 1)?;
        let names = text(names).or_else(|| {
            Some(items(names)?.iter().map(text).collect::<Option<Vec<_>>>()?.join(" "))
        })?;
        let defaults = call.arguments.find_keyword("defaults");
        (call.arguments.len() == 2 + usize::from(defaults.is_some())).then_some(())?;
        let defaults = defaults.map_or(Some(Vec::new()), |it| items(&it.value))?;
        let names = names.replace(',', " ");
        let mut fields: Vec<_> = names.split_whitespace().map(|it| Field::new(it, None)).collect();
        for field in fields.iter_mut().rev().take(defaults.len()) {
            field.default = Some(field.name.clone());
        }
        Some((text(call.arguments.find_argument_value("typename", 0)?)?, fields, defaults))
    };
    read().ok_or_else(|| {
        refusal(call, "`namedtuple` is supported only with literal names", "write the names out")
    })
}

fn as_named_tuple(
    class: &mut StmtClassDef,
    fields: &[Field],
    defaults: Vec<Expr>,
) -> Result<(), Problem> {
    for (field, default) in fields.iter().rev().zip(defaults.into_iter().rev()) {
        add(class, &format!("{} = None", field.name))?;
        if let Some(Stmt::Assign(it)) = class.body.last_mut() {
            *it.value = default;
        }
    }
    let (names, values) =
        (each(fields, |it| format!("{:?}", it.name)), each(fields, |it| it.name.clone()));
    let kept = each(fields, |it| format!("{0}={SPELLED_PREFIX}_absent", it.name));
    let chosen =
        each(fields, |it| format!("_self.{0} if {0} is {SPELLED_PREFIX}_absent else {0}", it.name));
    let mut text = format!(
        "def {SPELLED_PREFIX}new(_cls, {}): return {SPELLED_PREFIX}_named_tuple(_cls, ({values}))\n\
         def _replace(_self, {}{kept}): return {SPELLED_PREFIX}type(_self)({chosen})\n\
         _fields = __match_args__ = ({names})\n",
        each(fields, Field::parameter),
        if fields.is_empty() { "" } else { "*, " },
    );
    for (index, field) in fields.iter().enumerate() {
        let item = format!("{SPELLED_PREFIX}_field(self, {index})");
        text += &format!("{} = {SPELLED_PREFIX}property(lambda self: {item})\n", field.name);
    }
    set_base(class, "_NamedTuple")?;
    add(class, &text)
}

fn with_total_order(class: &mut StmtClassDef) -> Result<(), Problem> {
    let Some((root, sign)) = ORDERS.into_iter().find(|it| defines(class, it.0)) else {
        return Err(refusal(
            &class.name,
            "`@total_ordering` needs one of the comparisons in this class",
            "",
        ));
    };
    let mut text = String::new();
    for (method, wanted) in ORDERS.into_iter().filter(|it| !defines(class, it.0)) {
        let result = match (sign[..1] == wanted[..1], sign.len() == 1, wanted.len() == 1) {
            (true, true, _) => "result or self == other",
            (true, false, _) => "result and self != other",
            (false, true, true) => "not result and self != other",
            (false, false, false) => "not result or self == other",
            (false, ..) => "not result",
        };
        text += &format!(
            "def {method}(self, other):\n result = self.{root}(other)\n \
             return result if result is NotImplemented else {result}\n"
        );
    }
    add(class, &text)
}

fn set_base(class: &mut StmtClassDef, base: &str) -> Result<(), Problem> {
    let text = format!("class _({SPELLED_PREFIX}{base}): pass");
    if let Some(Stmt::ClassDef(model)) = statements(&text, class.name.range)?.pop() {
        if class.bases().len() > 1 {
            return Err(refusal(&class.bases()[1], "multiple inheritance is not supported", ""));
        }
        class.arguments = model.arguments;
    }
    Ok(())
}

fn add(class: &mut StmtClassDef, text: &str) -> Result<(), Problem> {
    class.body.extend(statements(text, class.name.range)?);
    Ok(())
}

/// Parses text that was written here, and gives all of it one place in the program.
fn statements(text: &str, range: TextRange) -> Result<Vec<Stmt>, Problem> {
    struct Placer(TextRange);
    fn respell(name: &mut Name) {
        if let Some(rest) = name.strip_prefix(SPELLED_PREFIX) {
            *name = Name::new(format!("{SUPPORT_PREFIX}{rest}"));
        }
    }
    impl Transformer for Placer {
        fn visit_stmt(&self, statement: &mut Stmt) {
            match statement {
                Stmt::FunctionDef(it) => {
                    (it.range, it.name.range) = (self.0, self.0);
                    respell(&mut it.name.id);
                }
                Stmt::ClassDef(it) => (it.range, it.name.range) = (self.0, self.0),
                Stmt::Assign(it) => it.range = self.0,
                Stmt::Return(it) => it.range = self.0,
                Stmt::Expr(it) => it.range = self.0,
                _ => {}
            }
            walk_stmt(self, statement);
        }

        fn visit_expr(&self, expression: &mut Expr) {
            relocate_expr(expression, self.0);
            if let Expr::Name(it) = expression {
                respell(&mut it.id);
            }
            walk_expr(self, expression);
        }
    }
    let parsed = ruff_python_parser::parse_module(text).map_err(|cause| {
        refusal(&range, &format!("these fields cannot be used: {}", cause.error), "")
    })?;
    let mut body: Vec<Stmt> = parsed.into_suite().into_iter().collect();
    body.iter_mut().for_each(|it| Placer(range).visit_stmt(it));
    Ok(body)
}
