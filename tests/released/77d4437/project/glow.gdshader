shader_type canvas_item;
void fragment() { mediump float phase = TIME; COLOR.r = sin(phase); }
