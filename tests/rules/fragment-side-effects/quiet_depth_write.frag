#version 310 es
precision mediump float;

layout(std430, binding = 0) buffer Seen { highp uint seen[]; };

flat in highp uint v_object;
out vec4 o_color;

void main() {
    seen[v_object] = 1u;
    o_color = vec4(1.0);
    gl_FragDepth = 0.5;
}
