loginPath: /a
refreshPath: /a
