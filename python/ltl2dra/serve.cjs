require("./_js/dist/launch.cjs").launch("serve");
