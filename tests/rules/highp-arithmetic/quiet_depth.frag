#version 300 es
precision highp float;

in vec4 v_base, v_light, v_glow;
out vec4 o_color;

void main() {
    gl_FragDepth = dot(v_base * v_light, v_glow);
    o_color = vec4(1.0);
}
