#version 300 es
precision mediump float;

in vec4 v_color; //~ varying-width
out vec4 o_color;

void main() {
    float sum = 0.0;
    for (int i = 0; i < 3; ++i) {
        sum += v_color[i];
    }
    o_color = vec4(sum);
}
