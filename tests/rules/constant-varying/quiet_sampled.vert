#version 300 es

in vec4 a_position;
uniform sampler2D u_exposure;
out float v_exposure;

void main() {
    v_exposure = textureLod(u_exposure, vec2(0.5), 0.0).r;
    gl_Position = a_position;
}
