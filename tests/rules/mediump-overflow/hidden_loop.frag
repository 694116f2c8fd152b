#version 300 es
precision mediump float;

in float v_nits; // shadelint: range(0, 1000)
out vec4 o_color;

void main() {
    float sum = 0.0;
    for (int i = 0; i < 200; ++i) {
        sum += v_nits; //~ mediump-overflow
    }
    o_color = vec4(sum / 200.0);
}
