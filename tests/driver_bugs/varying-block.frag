#version 450
#ifndef AVOIDED
layout(location = 0) in Shading { vec4 v_tint; };
#else
layout(location = 0) in vec4 v_tint;
#endif
layout(location = 0) out vec4 o_color;
void main() { o_color = v_tint; }
