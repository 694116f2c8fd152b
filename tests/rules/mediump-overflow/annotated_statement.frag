#version 300 es
precision mediump float;

uniform sampler2D u_heights;
in highp vec2 v_uv;
out vec4 o_color;

float height(highp vec2 at) {
    float stored = texture(u_heights, at).r;
    return stored;
}

void main() {
    float metres = height(v_uv); // shadelint: range(0, 900)
    o_color = vec4(metres * metres * 0.001); //~ mediump-overflow
    if (metres < 10.0) {
        o_color *= 0.5;
    }
}
