Shader "Decal" { SubShader { Pass {
    CGPROGRAM
    #pragma vertex vert
    #pragma fragment frag
    #include "UnityCG.cginc"
    struct Corner { float4 vertex : POSITION; };
    struct Pixel { float4 pos : SV_POSITION; };
    Pixel vert(Corner v) {
        Pixel o;
        o.pos = UnityObjectToClipPos(v.vertex);
        #if UNITY_REVERSED_Z
        o.pos.z += 0.001;
        #else
        o.pos.z -= 0.002;
        #endif
        return o;
    }
    half4 frag() : SV_Target { return 1; }
    ENDCG
} } }
