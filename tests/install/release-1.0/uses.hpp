#pragma once

// Each of these compiles only if the declaration is there, with that type. A function's address
// also has to link.

namespace zsolve::released {

template <class Type>
void type() {}

template <class Enum>
void value(Enum /*enumerator*/) {}

template <class Type>
void use(Type* /*function_or_constant*/) {}

template <class Type, class Class>
void use(Type Class::* /*member*/) {}

template <class Class, class... Arguments>
void construct() {
  use(+[](Arguments... arguments) { const Class object(static_cast<Arguments&&>(arguments)...); });
}

}  // namespace zsolve::released
