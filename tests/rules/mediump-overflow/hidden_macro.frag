#version 300 es
precision mediump float;

in float v_stops; // shadelint: range(0, 20)
out vec4 o_color;

#define GAIN(stops) exp2(stops)

void main() {
    o_color = vec4(GAIN(v_stops) * 0.0001); //~ mediump-overflow
}
