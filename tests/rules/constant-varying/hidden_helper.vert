#version 300 es

in vec4 a_position;
uniform vec4 u_day;
uniform bool u_isNight;
out vec4 v_sky; //~ constant-varying
out float v_gain; //~ constant-varying

vec4 sky() {
    if (u_isNight) {
        return u_day * 0.1;
    }
    return u_day;
}

void main() {
    v_sky = sky();
    v_gain = 0.5;
    gl_Position = a_position;
}
