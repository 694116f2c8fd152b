#version 300 es

in vec4 a_position;
uniform vec4 u_day;
uniform vec4 u_night;
out vec4 v_part;
out vec4 v_chosen;
out float v_instance;

void main() {
    v_part = vec4(u_day.rgb, a_position.w);
    if (a_position.y > 0.0) { v_chosen = u_day; } else { v_chosen = u_night; }
    v_instance = float(gl_InstanceID);
    gl_Position = a_position;
}
