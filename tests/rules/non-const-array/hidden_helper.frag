#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;

float gain(int band) {
    float gains[3] = float[](0.2, 0.5, 1.0); //~ non-const-array
    return gains[band];
}

void main() {
    o_color = v_a * gain(int(v_b.x)) * gain(int(v_b.y));
}
//@ gpu PowerVR-GE8320
