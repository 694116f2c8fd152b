#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

void main() {
    vec3 n = normalize(v_a.xyz);
    o_color = vec4(reflect(v_b.xyz, n), smoothstep(0.1, 0.6, length(v_b)));
    o_color = mix(o_color, v_a, clamp(v_b.w, 0.2, 0.4) * inversesqrt(v_a.w));
}
