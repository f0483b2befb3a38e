//! Empty on purpose: satgalaxy ships its bindings ready-made.
