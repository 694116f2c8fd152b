#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    vec3 n = v_a.xyz / length(v_a.xyz); //~ reinvented-builtin
    float size = sqrt(v_b.x * v_b.x + v_b.y * v_b.y); //~ reinvented-builtin
    float falloff = 1.0 / sqrt(v_b.z); //~ reinvented-builtin
    vec3 bounced = v_b.xyz - 2.0 * n * dot(n, v_b.xyz); //~ reinvented-builtin
    float limited = v_a.w < 0.1 ? 0.1 : (v_a.w > 0.9 ? 0.9 : v_a.w); //~ reinvented-builtin
    float t = clamp(v_b.w * 4.0, 0.0, 1.0);
    float eased = t * t * (3.0 - 2.0 * t); //~ reinvented-builtin
    o_color = vec4(bounced + size + falloff + limited, eased);
}
